using System.Text.Json;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>An evaluation as tables or as JSON.</summary>
internal static class EvaluationText
{
    private const int MostConfusions = 10;

    public static void Print(EvaluationReport report, Terminal terminal)
    {
        IEnumerable<Figure> measured = Figures(report).Where(figure => figure.Rate.Total > 0);
        terminal.Table(["Figure", "Rate", "95% interval"], measured.Select(FigureRow));
        if (report.Preselection is { } passes)
        {
            terminal.Line($"When the preselector left several words, it left {passes.PassedShare:0.0%} of them (β).");
        }

        terminal.Line();
        IEnumerable<string[]> words = report.ByWord().Select(part => WordRow(part.Word, part.Report));
        terminal.Table(["Word", "Accuracy", "Rejected", "False accepts"], words);
        if (report.Confusions is { IsEmpty: false } confusions)
        {
            terminal.Line();
            terminal.Table(["Spoken", "Heard as", "Times"], confusions.Take(MostConfusions).Select(ConfusionRow));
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
        terminal.Line(
            $"To accept at most {wanted:0.##%} of unknown words, use --sensitivity {advice.Sensitivity} "
                + $"(95% interval {advice.Interval.Low} to {advice.Interval.High})."
        );
        terminal.Line(
            $"It accepts {advice.FalseAccepts} of these unknown words (95% interval {low:0.0%} to {high:0.0%}), "
                + $"and {advice.AcceptedRight} of the enrolled ones rightly."
        );
    }

    public static string ToJson(EvaluationReport report, double wantedFalseAccepts) =>
        JsonLines.Object(json =>
        {
            WriteFigures(json, report);
            if (report.Preselection is { } passes)
            {
                json.WriteShare("passedShare", passes.PassedShare);
            }

            if (SensitivityAdvice.For(report, wantedFalseAccepts) is { } advice)
            {
                WriteAdvice(json, advice, wantedFalseAccepts);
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

    private static IEnumerable<Figure> Figures(EvaluationReport report)
    {
        yield return new Figure("accuracy", "Accuracy of the best word", report.Accuracy);
        yield return new Figure("acceptedRight", "Accepted and right", report.AcceptedRight);
        yield return new Figure("acceptedWrong", "Accepted but wrong", report.AcceptedWrong);
        yield return new Figure("rejected", "Rejected", report.Rejected);
        yield return new Figure("falseAccepts", "Unknown words accepted", report.FalseAccepts);
        if (report.Preselection is { } passes)
        {
            yield return new Figure("preselectorDecided", "Decided by the preselector (γ)", passes.Decided);
            yield return new Figure("preselectorRight", "Decided by it, rightly (C1)", passes.DecidedRight);
            yield return new Figure("preselectorWrong", "Decided by it, wrongly (E1)", passes.DecidedWrong);
            yield return new Figure("ruledOut", "Right word ruled out (E2)", passes.RuledOut);
            yield return new Figure("matcherWrong", "Second pass wrong (E3)", passes.MatcherWrong);
        }
    }

    private static string[] FigureRow(Figure figure)
    {
        (double low, double high) = figure.Rate.Interval;
        return [figure.Label, figure.Rate.ToString(), $"{low:0.0%} to {high:0.0%}"];
    }

    private static string[] WordRow(string word, EvaluationReport report) =>
        [word, Cell(report.Accuracy), Cell(report.Rejected), Cell(report.FalseAccepts)];

    private static string[] ConfusionRow(Confusion confusion) =>
        [confusion.Spoken, confusion.Heard, $"{confusion.Count}"];

    private static string Cell(Rate rate) => rate.Total == 0 ? "-" : rate.ToString();

    private static void WriteFigures(Utf8JsonWriter json, EvaluationReport report)
    {
        foreach (Figure figure in Figures(report))
        {
            json.WriteRate(figure.Key, figure.Rate);
        }
    }

    private static void WriteAdvice(Utf8JsonWriter json, SensitivityAdvice advice, double wanted)
    {
        json.WriteStartObject("advice");
        json.WriteNumber("wanted", wanted);
        json.WriteShare("sensitivity", advice.Sensitivity);
        json.WriteShare("low", advice.Interval.Low);
        json.WriteShare("high", advice.Interval.High);
        json.WriteRate("falseAccepts", advice.FalseAccepts);
        json.WriteRate("acceptedRight", advice.AcceptedRight);
        json.WriteEndObject();
    }

    /// <summary>A rate, with its name in JSON and in a table.</summary>
    private sealed record Figure(string Key, string Label, Rate Rate);
}
