namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Prints Markdown tables, a row as soon as it is known.</summary>
internal static class Table
{
    public static void Begin(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(columns);

        string rule = string.Concat(Enumerable.Repeat("---|", columns.Length));
        Console.WriteLine($"|{rule}");
    }

    public static void Row(params object[] cells)
    {
        string line = string.Join(" | ", cells.Select(Format));
        Console.WriteLine($"| {line} |");
    }

    /// <summary>A double gets one decimal. A cell that needs more comes as text.</summary>
    private static string Format(object cell) => cell is double number ? $"{number:0.0}" : $"{cell}";
}
