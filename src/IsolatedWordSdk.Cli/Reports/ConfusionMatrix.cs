using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A picture of how often each enrolled word was heard as each other.</summary>
internal sealed class ConfusionMatrix
{
    private const int LongestLabel = 16;

    // Sizes in pixels.
    private const int WantedWidth = 900;
    private const int SmallestCell = 9;
    private const int LargestCell = 32;
    private const int SmallestCellWithCount = 20;
    private const int LargestFont = 12;
    private const int LetterWidth = 7;
    private const int LabelPadding = 12;

    // Even one clip in many shows, and a full cell leaves its count legible.
    private const double LeastOpacity = 0.25;
    private const double OpacityRange = 0.4;

    private readonly Pair[] _pairs;
    private readonly string[] _words;
    private readonly Dictionary<string, int> _timesSaid;
    private readonly int _cell;

    public ConfusionMatrix(EvaluationReport report)
    {
        _pairs = [.. report.Trials.Where(trial => trial.IsEnrolled && trial.BestWord is not null).Select(ToPair)];
        IEnumerable<string> said = _pairs.Select(pair => pair.Said);
        IEnumerable<string> heard = _pairs.Select(pair => pair.Heard);
        _words = [.. said.Union(heard).Order(StringComparer.Ordinal)];
        _timesSaid = _pairs.CountBy(pair => pair.Said).ToDictionary();
        _cell = Math.Clamp(WantedWidth / Math.Max(1, _words.Length), SmallestCell, LargestCell);
    }

    public Html Draw()
    {
        int letters = _words.Select(word => Shorten(word).Length).DefaultIfEmpty().Max();
        int margin = LabelPadding + LetterWidth * letters;
        int side = _cell * _words.Length;
        int size = margin + side;

        Html frame = Html.Of($"width=\"{size}\" viewBox=\"{-margin} {-margin} {size} {size}\"");
        Html font = Html.Of($"dominant-baseline=\"central\" style=\"font-size: {Math.Min(LargestFont, _cell)}px\"");
        IEnumerable<Html> labels = _words.Select(DrawLabels);
        IEnumerable<Html> cells = _pairs.CountBy(pair => pair).Select(count => DrawCell(count.Key, count.Value));
        return Html.Lines(
            Html.Of($"<p>A row is what was said, and a column the best word.</p>"),
            Html.Of($"""<svg role="img" aria-label="Confusion matrix" {frame} {font}>"""),
            Html.Of($"""<rect width="{side}" height="{side}" fill="#f6f8fa"/>{labels}{cells}</svg>""")
        );
    }

    /// <summary>
    /// A right answer is filed under the model's spelling, which may differ from the label's in its normal form.
    /// </summary>
    private static Pair ToPair(Trial trial)
    {
        string heard = trial.BestWord!;
        return new Pair(Said: trial.IsRight ? heard : trial.Recording.Word!, heard);
    }

    private static string Shorten(string word)
    {
        if (word.Length <= LongestLabel)
        {
            return word;
        }

        return string.Concat(word.EnumerateRunes().Take(LongestLabel - 1)) + "…";
    }

    private Html DrawLabels(string word)
    {
        int middle = MiddleOf(word);
        string label = Shorten(word);
        Html ofRow = Html.Of($"""<text x="-4" y="{middle}" text-anchor="end">{label}</text>""");
        Html ofColumn = Html.Of($"""<text transform="translate({middle} -4) rotate(-90)">{label}</text>""");
        return ofRow + ofColumn;
    }

    private Html DrawCell(Pair pair, int count)
    {
        int corner = -_cell / 2;
        int side = _cell - 1;
        string color = pair.Said == pair.Heard ? Chart.Blue : Chart.Orange;
        double opacity = LeastOpacity + OpacityRange * count / _timesSaid[pair.Said];
        string text = _cell < SmallestCellWithCount ? "" : $"{count}";

        Html tooltip = Html.Of($"<title>{pair.Said} heard as {pair.Heard}: {count}</title>");
        Html square = Html.Of($"x=\"{corner}\" y=\"{corner}\" width=\"{side}\" height=\"{side}\"");
        return Html.Lines(
            Html.Of($"""<g transform="translate({MiddleOf(pair.Heard)} {MiddleOf(pair.Said)})">{tooltip}"""),
            Html.Of($"""<rect {square} fill="{color}" opacity="{opacity:0.##}"/>"""),
            Html.Of($"""<text text-anchor="middle">{text}</text></g>""")
        );
    }

    private int MiddleOf(string word) => _cell * Array.BinarySearch(_words, word, StringComparer.Ordinal) + _cell / 2;

    private readonly record struct Pair(string Said, string Heard);
}
