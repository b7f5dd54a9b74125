using System.Runtime.Intrinsics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>One cell of a table that has a column for each width of vector.</summary>
internal readonly record struct Figure(string Row, string Value);

/// <summary>Measures the same work at each width that the processor has, in a process for each.</summary>
internal static class Widths
{
    /// <summary>The command by which such a process is started.</summary>
    public const string Command = "figures";

    private static readonly Dictionary<string, Func<string, IEnumerable<Figure>>> Works = new()
    {
        [KernelComparison.Title] = _ => KernelComparison.Measure(),
        [LiveComparison.Title] = LiveComparison.Measure,
    };

    public static void Compare(string title, string heading, string corpora)
    {
        var self = new Command(Environment.ProcessPath!, Command, title, corpora).With("ISOWORD_CORPORA", corpora);
        var columns = new OrderedDictionary<string, Figure[]>();
        if (Vector512.IsHardwareAccelerated)
        {
            columns["512 bits"] = Read(self);
        }

        if (Vector256.IsHardwareAccelerated)
        {
            columns["256 bits"] = Read(self.With("DOTNET_EnableAVX512", "0"));
        }

        columns["128 bits"] = Read(self.With("DOTNET_EnableAVX2", "0"));

        Table.Begin(title, [heading, .. columns.Keys]);
        foreach ((int row, Figure figure) in columns.GetAt(0).Value.Index())
        {
            Table.Row([figure.Row, .. columns.Values.Select(column => column[row].Value)]);
        }
    }

    public static void PrintFigures(string title, string corpora)
    {
        foreach (Figure figure in Works[title](corpora))
        {
            Console.WriteLine($"{figure.Row}\t{figure.Value}");
        }
    }

    private static Figure[] Read(Command process)
    {
        string[] lines = process.Run().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => line.Split('\t')).Select(cells => new Figure(cells[0], cells[1]))];
    }
}
