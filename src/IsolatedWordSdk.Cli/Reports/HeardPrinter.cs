using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Cli.Reports;

/// <summary>Prints a line for each thing that 'listen' hears, as a row or as JSON.</summary>
internal sealed class HeardPrinter(Terminal terminal, LevelMeter meter, bool asJson, Recognizer recognizer)
{
    public void PrintAll(IAsyncEnumerable<RecognitionResult> results)
    {
        bool asSentence = recognizer.Grammar is not null;
        foreach (RecognitionResult result in results.ToBlockingEnumerable(CancellationToken.None))
        {
            Print(
                asJson
                    ? JsonLines.Object(json => json.WriteResult(result, asSentence: asSentence))
                    : ToRow(result.Start, result.End, Wording.Describe(result))
            );
        }
    }

    /// <summary>Prints something that happened at one time. Its word is null, as that of a rejection is.</summary>
    public void PrintEvent(string name, TimeSpan time) =>
        Print(asJson ? ToJson(name, time) : ToRow(time, time, $"({name})"));

    private static string ToJson(string name, TimeSpan time) =>
        JsonLines.Object(json =>
        {
            json.WriteNull("word");
            json.WriteString("event", name);
            json.WriteTimes(time, time);
        });

    private static string ToRow(TimeSpan start, TimeSpan end, string text) =>
        $"{start.TotalSeconds:0.00}\t{end.TotalSeconds:0.00}\t{Terminal.Printable(text)}";

    private void Print(string line)
    {
        meter.Erase();
        terminal.Output.WriteLine(line);
    }
}
