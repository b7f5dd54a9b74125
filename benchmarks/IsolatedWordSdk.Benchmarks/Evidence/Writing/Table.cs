namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>A table in Markdown, and the title by which the manual knows it.</summary>
internal sealed record MeasuredTable(string Title, List<string> Lines);

/// <summary>Prints Markdown tables, a row as soon as it is known, and keeps them for the manual.</summary>
internal static class Table
{
    private static readonly List<MeasuredTable> Printed = [];

    public static void Begin(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Printed.Add(new MeasuredTable(title, []));
        Row(columns);
        string rule = string.Concat(Enumerable.Repeat("---|", columns.Length));
        Add($"|{rule}");
    }

    public static void Row(params object[] cells) => Add($"| {string.Join(" | ", cells.Select(Format))} |");

    /// <summary>The tables that have been printed since the last call.</summary>
    public static MeasuredTable[] TakeAll()
    {
        MeasuredTable[] all = [.. Printed];
        Printed.Clear();
        return all;
    }

    private static void Add(string line)
    {
        Console.WriteLine(line);
        Printed[^1].Lines.Add(line);
    }

    /// <summary>A double gets one decimal. A cell that needs more comes as text.</summary>
    private static string Format(object cell) => cell is double number ? $"{number:0.0}" : $"{cell}";
}
