namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Prints Markdown tables, a row as soon as it is known.</summary>
internal static class Table
{
    public static void Begin(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is double number ? $"{number:0.0}" : cell))} |");
}
