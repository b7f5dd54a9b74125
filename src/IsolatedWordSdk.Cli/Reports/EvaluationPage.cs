using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>The page of <c>evaluate --report</c>.</summary>
internal static class EvaluationPage
{
    private const int WorstClips = 20;
    private const int LongestLabel = 16;

    private static readonly Chart Square = new(400, 260, 100, 100);

    public static Html Create(string source, EvaluationReport report, double sensitivity) => Html.Page($"Evaluation of {Path.GetFileName(source)}", Html.Of($"""
        {Figures("", [("All", report)])}
        <h2>Confidence</h2>{TradeOff(report, sensitivity)}{Reliability(report)}
        <p>Confidence allows for half of all words being unknown. With fewer unknown words than that, accuracy lies above the diagonal.</p>
        <h2>Confusions</h2>{Matrix(report)}
        <h2>Worst clips</h2>{Worst(report)}
        <h2>Words</h2>{Figures("Word", report.ByWord())}
        <h2>Speakers</h2>{(report.BySpeaker().IsEmpty ? Html.Of($"<p>No speaker is named.</p>") : Figures("Speaker", report.BySpeaker()))}
        """));

    private static Html Figures(string name, IEnumerable<(string Name, EvaluationReport Report)> parts) => Html.Table(
        [name, "Best word right", "Accepted and right", "Accepted but wrong", "Unknown word accepted"],
        parts.OrderBy(part => part.Report.Accuracy.Value).Select(part => (object[])[part.Name, .. new[] { part.Report.Accuracy, part.Report.AcceptedRight, part.Report.AcceptedWrong, part.Report.FalseAccepts }.Select(rate => rate.Total == 0 ? "–" : $"{rate}")]));

    /// <summary>Without words that are not enrolled, a false accept is a known word taken for another.</summary>
    private static Html TradeOff(EvaluationReport report, double sensitivity)
    {
        Trial[] known = [.. report.Trials.Where(trial => trial.IsEnrolled)], unknown = [.. report.Trials.Where(trial => !trial.IsEnrolled)];
        (double X, double Y) At(Func<RecognitionResult, bool> accepts) => (
            Percent(unknown.Length > 0 ? unknown : known, trial => !trial.IsRight && accepts(trial.Result)),
            Percent(known, trial => !(trial.IsRight && accepts(trial.Result))));

        (double X, double Y)[] curve = [.. Enumerable.Range(0, 201).Select(step => At(result => result.Confidence > 1 - step / 200.0))];
        (double x, double y) = At(result => result.IsAccepted);
        Chart chart = Square with { Right = Math.Max(1, curve.Max(point => point.X)) };
        return chart.Draw(
            $"Misses against false accepts; the dot is sensitivity {sensitivity:0.##}", unknown.Length > 0 ? "Unknown words accepted, %" : "Wrong words accepted, %", "Known words missed, %",
            chart.Line(curve, Chart.Blue), chart.Dot(x, y, $"{x:0.0}% false, {y:0.0}% missed"));
    }

    private static Html Reliability(EvaluationReport report)
    {
        (double X, double Y, int Count)[] bins = [.. report.Trials.Where(trial => trial.BestWord is not null).GroupBy(trial => Math.Min(9, (int)(10 * trial.Result.Confidence))).OrderBy(bin => bin.Key)
            .Select(bin => (100 * bin.Average(trial => trial.Result.Confidence), Percent([.. bin], trial => trial.IsRight), bin.Count()))];
        return Square.Draw("Confidence against observed accuracy", "Confidence, %", "Best word right, %",
            [Square.Line([(0, 0), (100, 100)], "#c5ccd4", 1), Square.Line(bins.Select(bin => (bin.X, bin.Y)), Chart.Blue), .. bins.Select(bin => Square.Dot(bin.X, bin.Y, $"{bin.Count} clips"))]);
    }

    private static Html Matrix(EvaluationReport report)
    {
        // A right answer is filed under the model's spelling, which may differ from the label's in its normal form.
        (string Said, string Heard)[] pairs = [.. report.Trials.Where(trial => trial is { IsEnrolled: true, BestWord: not null }).Select(trial => (trial.IsRight ? trial.BestWord! : trial.Recording.Word!, trial.BestWord!))];
        string[] words = [.. pairs.Select(pair => pair.Said).Concat(pairs.Select(pair => pair.Heard)).Distinct().Order(StringComparer.Ordinal)];
        Dictionary<string, int> totals = pairs.CountBy(pair => pair.Said).ToDictionary();
        int cell = Math.Clamp(900 / Math.Max(1, words.Length), 9, 32), margin = 12 + 7 * words.Select(word => Label(word).Length).DefaultIfEmpty().Max(), size = margin + cell * words.Length;
        int Middle(string word) => cell * Array.BinarySearch(words, word, StringComparer.Ordinal) + cell / 2;

        IEnumerable<Html> labels = words.Select(word => Html.Of($"""
            <text x="-4" y="{Middle(word)}" text-anchor="end">{Label(word)}</text><text transform="translate({Middle(word)} -4) rotate(-90)">{Label(word)}</text>
            """));
        IEnumerable<Html> cells = pairs.CountBy(pair => pair).Select(count => Html.Of($"""
            <g transform="translate({Middle(count.Key.Heard)} {Middle(count.Key.Said)})"><title>{count.Key.Said} heard as {count.Key.Heard}: {count.Value}</title>
            <rect x="{-cell / 2}" y="{-cell / 2}" width="{cell - 1}" height="{cell - 1}" fill="{(count.Key.Said == count.Key.Heard ? Chart.Blue : Chart.Orange)}" opacity="{0.25 + 0.4 * count.Value / totals[count.Key.Said]:0.##}"/>
            <text text-anchor="middle">{(cell < 20 ? "" : $"{count.Value}")}</text></g>
            """));
        return Html.Of($"""
            <p>A row is what was said, and a column the best word.</p>
            <svg role="img" aria-label="Confusion matrix" width="{size}" viewBox="{-margin} {-margin} {size} {size}" dominant-baseline="central" style="font-size: {Math.Min(12, cell)}px">
            <rect width="{cell * words.Length}" height="{cell * words.Length}" fill="#f6f8fa"/>{labels}{cells}</svg>
            """);
    }

    /// <summary>The surest mistakes, and then the least sure of the right answers.</summary>
    private static Html Worst(EvaluationReport report) => Html.Table(
        ["Clip", "Said", "Best word", "Confidence", "Verdict"],
        report.Trials.Where(trial => trial.IsEnrolled || trial.Result.IsAccepted).OrderByDescending(trial => trial.IsRight ? -trial.Result.Confidence : 1 + trial.Result.Confidence).Take(WorstClips)
            .Select(trial => new object?[] { trial.Recording.Name, trial.Recording.Word, trial.BestWord, $"{trial.Result.Confidence:0%}", trial.Result.Reason is { } reason ? JsonLines.NameOf(reason) : "accepted" }));

    private static string Label(string word) => word.Length > LongestLabel ? $"{string.Concat(word.EnumerateRunes().Take(LongestLabel - 1))}…" : word;

    private static double Percent(Trial[] trials, Func<Trial, bool> happened) => 100.0 * trials.Count(happened) / Math.Max(1, trials.Length);
}
