using System.Collections.Immutable;
using System.Globalization;

namespace IsolatedWordSdk.Decision;

/// <summary>A table that data/decision/fit.py wrote. It has a row for each term of a rule.</summary>
internal sealed class FittedWeights
{
    private readonly string[][] _rows;

    private FittedWeights(string resource)
    {
        using var reader = new StreamReader(typeof(FittedWeights).Assembly.GetManifestResourceStream(resource)!);
        string[] lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        _rows = Array.ConvertAll(lines, line => line.Split('\t'));
    }

    /// <summary>For a word that a matcher has scored.</summary>
    public static FittedWeights OfWords { get; } = new("weights.tsv");

    /// <summary>For a path through the search.</summary>
    public static FittedWeights OfPaths { get; } = new("path-weights.tsv");

    public ImmutableArray<double> Apart => Column("apart");

    public ImmutableArray<double> Spotting => Column("spotting");

    /// <summary>
    /// Each term's median over the commands that it was fitted on. It explains an answer, and changes none.
    /// </summary>
    public ImmutableArray<double> Usual => Column("usual");

    /// <summary>One of the columns, by the <see cref="Term.Key"/> of each row.</summary>
    public ImmutableSortedDictionary<string, double> ByKey(ImmutableArray<double> column) =>
        _rows
            .Skip(1)
            .Zip(column, (row, value) => KeyValuePair.Create($"{row[0]}: {row[1]}", value))
            .ToImmutableSortedDictionary(StringComparer.Ordinal);

    private ImmutableArray<double> Column(string name)
    {
        int column = Array.IndexOf(_rows[0], name);
        return [.. _rows.Skip(1).Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
    }
}
