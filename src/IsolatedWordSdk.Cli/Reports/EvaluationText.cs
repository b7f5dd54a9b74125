using System.Text.Json;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>An evaluation as tables or as JSON.</summary>
internal static class EvaluationText
{
    private const int MostConfusions = 10;

    public static void Print(EvaluationReport report, Terminal terminal)
    {
        terminal.Table(["Figure", "Rate", "95% interval"], Figures(report).Where(figure => figure.Rate.Total > 0)
            .Select(figure => new[] { figure.Label, figure.Rate.ToString(), $"{figure.Rate.Interval.Low:0.0%} to {figure.Rate.Interval.High:0.0%}" }));
        if (report.Preselection is { } passes)
        {
            terminal.Line($"When the preselector left several words, it left {passes.PassedShare:0.0%} of them (β).");
        }

        terminal.Line();
        terminal.Table(["Word", "Accuracy", "Rejected", "False accepts"], report.ByWord()
            .Select(word => new[] { word.Word, Cell(word.Report.Accuracy), Cell(word.Report.Rejected), Cell(word.Report.FalseAccepts) }));
        if (report.Confusions is { IsEmpty: false } confusions)
        {
            terminal.Line();
            terminal.Table(["Spoken", "Heard as", "Times"], confusions.Take(MostConfusions).Select(confusion => new[] { confusion.Spoken, confusion.Heard, $"{confusion.Count}" }));
        }
    }

    public static void PrintAdvice(EvaluationReport report, double wanted, Terminal terminal)
    {
        terminal.Line();
        if (SensitivityAdvice.For(report, wanted) is not { } advice)
        {
            terminal.Line("No sensitivity can be advised: the test has only enrolled words. Add recordings of others.");
            return;
        }

        (double low, double high) = advice.FalseAccepts.Interval;
        terminal.Line($"To accept at most {wanted:0.##%} of unknown words, use --sensitivity {advice.Sensitivity} "
            + $"(95% interval {advice.Interval.Low} to {advice.Interval.High}).");
        terminal.Line($"It accepts {advice.FalseAccepts} of these unknown words (95% interval {low:0.0%} to {high:0.0%}), "
            + $"and {advice.AcceptedRight} of the enrolled ones rightly.");
    }

    public static void Print(WordErrors errors, Rate strings, bool asJson, Terminal terminal)
    {
        if (!asJson)
        {
            terminal.Line($"Word error rate: {errors.Rate:0.0%} of {errors.Words} words ({errors.Substitutions} substituted, {errors.Insertions} inserted, {errors.Deletions} deleted)");
            terminal.Line($"Strings right: {strings}");
            return;
        }

        terminal.Output.WriteLine(JsonLines.Object(json =>
        {
            json.WriteShare("wordErrorRate", errors.Rate);
            json.WriteNumber("words", errors.Words);
            json.WriteNumber("substitutions", errors.Substitutions);
            json.WriteNumber("insertions", errors.Insertions);
            json.WriteNumber("deletions", errors.Deletions);
            json.WriteShare("stringsRight", strings.Value);
        }));
    }

    public static string ToJson(EvaluationReport report, double wantedFalseAccepts) => JsonLines.Object(json =>
    {
        WriteFigures(json, report);
        if (report.Preselection is { } passes)
        {
            json.WriteShare("passedShare", passes.PassedShare);
        }

        if (SensitivityAdvice.For(report, wantedFalseAccepts) is { } advice)
        {
            json.WriteStartObject("advice");
            json.WriteNumber("wanted", wantedFalseAccepts);
            json.WriteShare("sensitivity", advice.Sensitivity);
            json.WriteShare("low", advice.Interval.Low);
            json.WriteShare("high", advice.Interval.High);
            json.WriteRate("falseAccepts", advice.FalseAccepts);
            json.WriteRate("acceptedRight", advice.AcceptedRight);
            json.WriteEndObject();
        }

        json.WriteObjects("words", report.ByWord(), word =>
        {
            json.WriteString("word", word.Word);
            WriteFigures(json, word.Report);
        });
        json.WriteObjects("confusions", report.Confusions, confusion =>
        {
            json.WriteString("spoken", confusion.Spoken);
            json.WriteString("heard", confusion.Heard);
            json.WriteNumber("count", confusion.Count);
        });
    });

    public static string Cell(Rate rate) => rate.Total == 0 ? "-" : rate.ToString();

    public static (string Key, string Label, Rate Rate)[] Figures(EvaluationReport report) =>
    [
        ("accuracy", "Accuracy of the best word", report.Accuracy),
        ("acceptedRight", "Accepted and right", report.AcceptedRight),
        ("acceptedWrong", "Accepted but wrong", report.AcceptedWrong),
        ("rejected", "Rejected", report.Rejected),
        ("falseAccepts", "Unknown words accepted", report.FalseAccepts),
        .. report.Preselection is not { } passes ? Array.Empty<(string, string, Rate)>() :
        [
            ("preselectorDecided", "Decided by the preselector (γ)", passes.Decided),
            ("preselectorRight", "Decided by it, rightly (C1)", passes.DecidedRight),
            ("preselectorWrong", "Decided by it, wrongly (E1)", passes.DecidedWrong),
            ("ruledOut", "Right word ruled out (E2)", passes.RuledOut),
            ("matcherWrong", "Second pass wrong (E3)", passes.MatcherWrong),
        ],
    ];

    private static void WriteFigures(Utf8JsonWriter json, EvaluationReport report)
    {
        foreach ((string key, _, Rate rate) in Figures(report))
        {
            json.WriteRate(key, rate);
        }
    }
}
