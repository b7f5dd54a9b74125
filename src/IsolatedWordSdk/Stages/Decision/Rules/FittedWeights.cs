using System.Collections.Immutable;
using System.Globalization;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// The columns of data/decision/weights.tsv, which has a row for each of <see cref="DecisionTerms"/>.
/// </summary>
internal static class FittedWeights
{
    private static readonly string[][] Rows = ReadRows();

    public static ImmutableArray<double> Apart { get; } = Column("apart");

    public static ImmutableArray<double> Spotting { get; } = Column("spotting");

    /// <summary>
    /// Each term's median over the commands that it was fitted on. It explains an answer, and changes none.
    /// </summary>
    public static ImmutableArray<double> Usual { get; } = Column("usual");

    private static string[][] ReadRows()
    {
        using var reader = new StreamReader(typeof(FittedWeights).Assembly.GetManifestResourceStream("weights.tsv")!);
        string[] lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(lines, line => line.Split('\t'));
    }

    private static ImmutableArray<double> Column(string name)
    {
        int column = Array.IndexOf(Rows[0], name);
        return [.. Rows.Skip(1).Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
    }
}
