using System.Globalization;
using System.Text;
using Spectre.Console;

namespace IsolatedWordSdk.Cli;

/// <summary>All output: tables and progress bars for a person, plain lines for a pipe. Users' text never acts as markup or as an escape code.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool isInteractive)
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    /// <summary>Opens standard input.</summary>
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Whether the program that read the output has gone, as 'head' does once it has its lines.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    public bool IsInteractive => isInteractive;

    /// <summary>Spells out the characters that could move the cursor or reorder a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            bool acts = char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
            _ = acts ? printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}") : printable.Append(c);
        }

        return printable.ToString();
    }

    public void Line(string text = "") => output.WriteLine(Printable(text));

    /// <summary>A line of tab-separated cells.</summary>
    public void Row(params IEnumerable<string> cells) => output.WriteLine(string.Join('\t', cells.Select(Printable)));

    public void Note(string text) => errors.WriteLine(Printable(text));

    public void Error(string message) => Array.ForEach(message.Split(Environment.NewLine), line => Note($"isoword: {line}"));

    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        if (!isInteractive)
        {
            foreach (string[] row in rows.Prepend(header))
            {
                Row(row);
            }

            return;
        }

        Table table = new Table().Border(TableBorder.Rounded).AddColumns([.. header.Select(name => new TableColumn(new Text(Printable(name), new Style(decoration: Decoration.Bold))))]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        AnsiConsole.Write(table);
    }

    /// <summary>Runs work that reports its step and the share done, under a progress bar if a person is watching.</summary>
    public T WithProgress<T>(Func<Action<string, double>, T> work) => isInteractive ? WithProgressBar(work) : work((_, _) => { });

    private static T WithProgressBar<T>(Func<Action<string, double>, T> work) => AnsiConsole.Progress().AutoClear(true).Start(context =>
    {
        ProgressTask task = context.AddTask("Starting", maxValue: 1);
        return work((step, fraction) => (task.Description, task.Value) = (Markup.Escape(step), fraction));
    });
}

/// <summary>Reports on the caller's thread, so that nothing arrives after the work has ended.</summary>
internal sealed class ImmediateProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
