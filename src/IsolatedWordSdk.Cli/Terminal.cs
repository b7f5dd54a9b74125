using System.Globalization;
using System.Text;
using Spectre.Console;

namespace IsolatedWordSdk.Cli;

/// <summary>
/// All output: tables and progress bars for a person, plain lines for a pipe. Users' text never acts as markup or as an
/// escape code.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive)
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    /// <summary>Opens standard input.</summary>
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Whether the program that read the output has gone, as 'head' does once it has its lines.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    /// <summary>Whether a fault is reported with its stack trace.</summary>
    public bool ShowsTraces { get; init; }

    public bool IsInteractive => isInteractive;

    /// <summary>Spells out the characters that could move the cursor or reorder a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || SetsDirection(c))
            {
                printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            }
            else
            {
                printable.Append(c);
            }
        }

        return printable.ToString();
    }

    public void Line(string text = "") => output.WriteLine(Printable(text));

    /// <summary>A line of tab-separated cells.</summary>
    public void Row(params IEnumerable<string> cells) => output.WriteLine(string.Join('\t', cells.Select(Printable)));

    public void Note(string text) => errors.WriteLine(Printable(text));

    public void Error(string message)
    {
        foreach (string line in message.Split(Environment.NewLine))
        {
            Note($"isoword: {line}");
        }
    }

    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        if (isInteractive)
        {
            DrawTable(header, rows);
            return;
        }

        Row(header);
        foreach (string[] row in rows)
        {
            Row(row);
        }
    }

    /// <summary>
    /// Runs work that reports its step and the share done, under a progress bar if a person is watching.
    /// </summary>
    public T WithProgress<T>(Func<Action<string, double>, T> work)
    {
        if (!isInteractive)
        {
            return work((_, _) => { });
        }

        Progress bar = AnsiConsole.Progress().AutoClear(true);
        return bar.Start(context =>
        {
            ProgressTask task = context.AddTask("Starting", maxValue: 1);
            return work(
                (step, fraction) =>
                {
                    task.Description = Markup.Escape(step);
                    task.Value = fraction;
                }
            );
        });
    }

    /// <summary>Unicode's embeddings, overrides and isolates for text that runs both ways.</summary>
    private static bool SetsDirection(char c) => c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static void DrawTable(string[] header, IEnumerable<string[]> rows)
    {
        Table table = new Table().Border(TableBorder.Rounded);
        var bold = new Style(decoration: Decoration.Bold);
        foreach (string name in header)
        {
            table.AddColumn(new TableColumn(new Text(Printable(name), bold)));
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        AnsiConsole.Write(table);
    }
}
