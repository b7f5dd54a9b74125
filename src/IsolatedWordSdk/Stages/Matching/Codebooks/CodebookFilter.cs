using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>Pan's three thresholds on distortions.</summary>
/// <param name="MaxDistortion">d₁, the most that a word which is kept alone may have.</param>
/// <param name="MinLead">d₂, the least by which it must beat the next.</param>
/// <param name="CandidateMargin">d₃, how far behind the best a word may otherwise be.</param>
internal readonly record struct Thresholds(float MaxDistortion, float MinLead, float CandidateMargin)
{
    public static Thresholds Read(ModelReader reader)
    {
        float[] values = reader.ReadFloats(width: 3, mostRows: 1);
        return new Thresholds(values[0], values[1], values[2]);
    }

    public void Write(ModelWriter writer) => writer.Write([MaxDistortion, MinLead, CandidateMargin]);
}

/// <summary>
/// A trained <see cref="CodebookPreselector"/>. A number of candidates takes the place of the thresholds.
/// </summary>
internal sealed class CodebookFilter(WordCodebooks codebooks, Thresholds thresholds, int? candidates) : IWordFilter
{
    public WordCodebooks Codebooks => codebooks;

    public void Narrow(FeatureSequence test, Span<bool> wanted)
    {
        using var distortions = new Scratch(wanted.Length);
        codebooks.Score(test, wanted, distortions.Span);
        Choose(distortions.Span, wanted);
    }

    /// <summary>
    /// Applies the rules to the words' distortions, which are infinite for words that are not wanted.
    /// </summary>
    public void Choose(ReadOnlySpan<float> distortions, Span<bool> wanted)
    {
        using var memory = new Scratch(distortions.Length);
        Span<float> sorted = memory.Span;
        distortions.CopyTo(sorted);
        sorted.Sort();

        int mostKept = candidates ?? (IsDecided(sorted) ? 1 : sorted.Length);
        ReadOnlySpan<float> best = sorted[..Math.Min(mostKept, sorted.Length)];
        float margin = candidates is null ? sorted[0] + thresholds.CandidateMargin : float.MaxValue;
        float limit = Math.Min(best[^1], margin);

        // Of the words that lie just on the limit, the earliest stay.
        int tiesLeft = best.Count(limit);
        for (int word = 0; word < wanted.Length; word++)
        {
            bool winsTie = distortions[word] == limit && tiesLeft > 0;
            wanted[word] = distortions[word] < limit || winsTie;
            if (winsTie)
            {
                tiesLeft--;
            }
        }
    }

    public void Save(ModelWriter writer)
    {
        codebooks.Write(writer);
        thresholds.Write(writer);
    }

    /// <summary>Rule 1: the best word fits well, and the next does not.</summary>
    private bool IsDecided(ReadOnlySpan<float> sorted) =>
        sorted.Length == 1 || (sorted[0] <= thresholds.MaxDistortion && sorted[1] - sorted[0] >= thresholds.MinLead);
}
