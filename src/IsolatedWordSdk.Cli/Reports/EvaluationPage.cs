using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>The page of <c>evaluate --report</c>.</summary>
internal static class EvaluationPage
{
    private const int WorstClips = 20;
    private const int ThresholdSteps = 200;
    private const int ConfidenceBins = 10;
    private const string DiagonalColor = "#c5ccd4";

    private const string ConfidenceNote =
        "Confidence allows for half of all words being unknown. "
        + "With fewer unknown words than that, accuracy lies above the diagonal.";

    private static readonly Chart Percentages = new(Width: 400, Height: 260, Right: 100, Top: 100);

    public static Html Create(string source, EvaluationReport report, double sensitivity)
    {
        Html body = Html.Lines(
            Figures("", [("All", report)]),
            Html.Of($"<h2>Confidence</h2>{TradeOff(report, sensitivity)}{Reliability(report)}"),
            Html.Of($"<p>{ConfidenceNote}</p>"),
            Html.Of($"<h2>Confusions</h2>{new ConfusionMatrix(report).Draw()}"),
            Html.Of($"<h2>Worst clips</h2>{Worst(report)}"),
            Html.Of($"<h2>Words</h2>{Figures("Word", report.ByWord())}"),
            Html.Of($"<h2>Speakers</h2>{Speakers(report)}")
        );
        return Html.Page($"Evaluation of {Path.GetFileName(source)}", body);
    }

    private static Html Speakers(EvaluationReport report)
    {
        ImmutableArray<(string, EvaluationReport)> speakers = report.BySpeaker();
        return speakers.IsEmpty ? Html.Of($"<p>No speaker is named.</p>") : Figures("Speaker", speakers);
    }

    /// <summary>A row for each part, with the least accurate first.</summary>
    private static Html Figures(string heading, IEnumerable<(string Name, EvaluationReport Report)> parts)
    {
        string[] header =
        [
            heading,
            "Best word right",
            "Accepted and right",
            "Accepted but wrong",
            "Unknown word accepted",
        ];
        IEnumerable<object?[]> rows = parts
            .OrderBy(part => part.Report.Accuracy.Value)
            .Select(part => Row(part.Name, part.Report));
        return Html.Table(header, rows);

        static object?[] Row(string name, EvaluationReport report) =>
            [
                name,
                Cell(report.Accuracy),
                Cell(report.AcceptedRight),
                Cell(report.AcceptedWrong),
                Cell(report.FalseAccepts),
            ];

        static string Cell(Rate rate) => rate.Total == 0 ? "–" : rate.ToString();
    }

    /// <summary>Without words that are not enrolled, a false accept is a known word taken for another.</summary>
    private static Html TradeOff(EvaluationReport report, double sensitivity)
    {
        Trial[] known = [.. report.Trials.Where(trial => trial.IsEnrolled)];
        Trial[] unknown = [.. report.Trials.Where(trial => !trial.IsEnrolled)];
        bool hasUnknown = unknown.Length > 0;

        var curve = new List<Point>();
        for (int step = 0; step <= ThresholdSteps; step++)
        {
            double threshold = 1 - (double)step / ThresholdSteps;
            curve.Add(ErrorsOf(result => result.Confidence > threshold));
        }

        Point now = ErrorsOf(result => result.IsAccepted);
        Chart chart = Percentages with { Right = Math.Max(1, curve.Max(point => point.X)) };
        return chart.Draw(
            $"Misses against false accepts; the dot is sensitivity {sensitivity:0.##}",
            across: hasUnknown ? "Unknown words accepted, %" : "Wrong words accepted, %",
            up: "Known words missed, %",
            chart.Line(curve, Chart.Blue),
            chart.Dot(now, $"{now.X:0.0}% false, {now.Y:0.0}% missed")
        );

        Point ErrorsOf(Func<RecognitionResult, bool> accepts)
        {
            double falseAccepts = Percent(hasUnknown ? unknown : known, trial =>
                !trial.IsRight && accepts(trial.Result)
            );
            double misses = Percent(known, trial => !trial.IsRight || !accepts(trial.Result));
            return new Point(falseAccepts, misses);
        }
    }

    private static Html Reliability(EvaluationReport report)
    {
        IEnumerable<Trial[]> bins = report
            .Trials.Where(trial => trial.BestWord is not null)
            .GroupBy(BinOf)
            .OrderBy(bin => bin.Key)
            .Select(bin => bin.ToArray());

        var points = new List<Point>();
        var dots = new List<Html>();
        foreach (Trial[] bin in bins)
        {
            double confidence = 100 * bin.Average(trial => trial.Result.Confidence);
            var point = new Point(confidence, Percent(bin, trial => trial.IsRight));
            points.Add(point);
            dots.Add(Percentages.Dot(point, $"{bin.Length} clips"));
        }

        Html diagonal = Percentages.Line([new Point(0, 0), new Point(100, 100)], DiagonalColor, width: 1);
        return Percentages.Draw(
            "Confidence against observed accuracy",
            across: "Confidence, %",
            up: "Best word right, %",
            diagonal,
            Percentages.Line(points, Chart.Blue),
            Html.Join(dots)
        );

        static int BinOf(Trial trial) => Math.Min(ConfidenceBins - 1, (int)(ConfidenceBins * trial.Result.Confidence));
    }

    /// <summary>The surest mistakes, and then the least sure of the right answers.</summary>
    private static Html Worst(EvaluationReport report)
    {
        IEnumerable<Trial> worst = report
            .Trials.Where(trial => trial.IsEnrolled || trial.Result.IsAccepted)
            .OrderByDescending(Badness)
            .Take(WorstClips);
        return Html.Table(["Clip", "Said", "Best word", "Confidence", "Verdict"], worst.Select(Row));

        static double Badness(Trial trial) => trial.IsRight ? -trial.Result.Confidence : 1 + trial.Result.Confidence;

        static object?[] Row(Trial trial) =>
            [
                trial.Recording.Name,
                trial.Recording.Word,
                trial.BestWord,
                $"{trial.Result.Confidence:0%}",
                RejectionNames.OutcomeOf(trial.Result),
            ];
    }

    private static double Percent(Trial[] trials, Func<Trial, bool> happened) =>
        100.0 * trials.Count(happened) / Math.Max(1, trials.Length);
}
