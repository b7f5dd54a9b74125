using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Evaluation;

/// <summary>The fewest edits that turn what was said into what was heard. Add them up over a test set.</summary>
/// <param name="Substitutions">Words taken for others.</param>
/// <param name="Insertions">Words heard that were not said.</param>
/// <param name="Deletions">Words said that were not heard.</param>
/// <param name="Words">Words said.</param>
public readonly record struct WordErrors(int Substitutions, int Insertions, int Deletions, int Words)
{
    // What one step of an alignment adds.
    private static readonly WordErrors Match = new(0, 0, 0, Words: 1);
    private static readonly WordErrors Substitution = Match with { Substitutions = 1 };
    private static readonly WordErrors Deletion = Match with { Deletions = 1 };
    private static readonly WordErrors Insertion = new(0, Insertions: 1, 0, 0);

    /// <summary>All edits.</summary>
    public int Total => Substitutions + Insertions + Deletions;

    /// <summary>The word error rate: edits for each word said. It can exceed 1.</summary>
    public double Rate => (double)Total / Math.Max(1, Words);

    /// <summary>Adds up the errors of two strings.</summary>
    public static WordErrors operator +(WordErrors a, WordErrors b) =>
        new(
            a.Substitutions + b.Substitutions,
            a.Insertions + b.Insertions,
            a.Deletions + b.Deletions,
            a.Words + b.Words
        );

    /// <summary>Counts the errors in one string.</summary>
    public static WordErrors Between(IEnumerable<string> said, IEnumerable<string> heard)
    {
        string[] found = [.. heard];
        WordErrors[] row =
        [
            .. Enumerable.Range(0, found.Length + 1).Select(extra => Insertion with { Insertions = extra }),
        ];
        foreach (string word in said)
        {
            WordErrors[] above = [.. row];
            row[0] += Deletion;
            for (int j = 1; j < row.Length; j++)
            {
                WordErrors paired = WordComparer.Instance.Equals(word, found[j - 1]) ? Match : Substitution;
                WordErrors[] ways = [above[j - 1] + paired, above[j] + Deletion, row[j - 1] + Insertion];
                row[j] = ways.MinBy(way => way.Total);
            }
        }

        return row[^1];
    }
}
