using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>A test of listening as text or as JSON.</summary>
internal static class ListeningText
{
    private const int MostListed = 20;

    public static void Print(ListeningReport report, Terminal terminal)
    {
        (double low, double high) = report.FalseAlarmInterval;
        if (report.Found is { Total: > 0 } found)
        {
            terminal.Line(
                $"Words found: {found}, 95% interval {found.Interval.Low:0.0%} to {found.Interval.High:0.0%}"
            );
        }

        terminal.Line(
            $"False alarms an hour: {report.FalseAlarmsPerHour:0.0} ({report.FalseAlarms.Length} in "
                + $"{report.Duration.TotalMinutes:0.0} minutes), 95% interval {low:0.0} to {high:0.0}"
        );

        IEnumerable<string[]> missed = report
            .Missed.Take(MostListed)
            .Select(label => Row("missed", label.Word, label.Path, label.Start ?? TimeSpan.Zero));
        IEnumerable<string[]> alarms = report
            .FalseAlarms.Take(MostListed)
            .Select(alarm => Row("false alarm", alarm.Result.Word, alarm.Path, alarm.Result.Start));
        string[][] errors = [.. missed, .. alarms];
        if (errors.Length > 0)
        {
            terminal.Line();
            terminal.Table(["Error", "Word", "File", "Seconds"], errors);
        }
    }

    public static string ToJson(ListeningReport report) =>
        JsonLines.Object(json =>
        {
            json.WriteSeconds("seconds", report.Duration);
            json.WriteRate("found", report.Found);
            json.WriteStartObject("falseAlarms");
            json.WriteNumber("count", report.FalseAlarms.Length);
            json.WriteShare("perHour", report.FalseAlarmsPerHour);
            json.WriteShare("low", report.FalseAlarmInterval.Low);
            json.WriteShare("high", report.FalseAlarmInterval.High);
            json.WriteEndObject();
            json.WriteObjects("missed", report.Missed, label =>
            {
                json.WriteString("path", label.Path);
                json.WriteString("word", label.Word);
                json.WriteTimes(label.Start ?? TimeSpan.Zero, label.End ?? report.Duration);
            });
            json.WriteObjects("alarms", report.FalseAlarms, alarm =>
            {
                json.WriteString("path", alarm.Path);
                json.WriteResult(alarm.Result);
            });
        });

    private static string[] Row(string error, string? word, string path, TimeSpan start) =>
        [error, word ?? "", path, $"{start.TotalSeconds:0.00}"];
}
