using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>A trained <see cref="CodebookPreselector"/>. <paramref name="thresholds"/> are d₁, d₂ and d₃.</summary>
internal sealed class CodebookFilter(WordCodebooks codebooks, float[] thresholds, int? candidates) : IStoredFilter
{
    public WordCodebooks Codebooks => codebooks;

    public void Narrow(FeatureSequence test, Span<bool> wanted)
    {
        using var distortions = new Scratch(wanted.Length);
        codebooks.Score(test, wanted, distortions.Span);
        Choose(distortions.Span, wanted);
    }

    /// <summary>Applies the rules to the words' distortions, which are infinite for words that are not wanted.</summary>
    public void Choose(ReadOnlySpan<float> distortions, Span<bool> wanted)
    {
        using var memory = new Scratch(distortions.Length);
        Span<float> sorted = memory.Span;
        distortions.CopyTo(sorted);
        sorted.Sort();
        bool isFinal = sorted.Length == 1 || (sorted[0] <= thresholds[0] && sorted[1] - sorted[0] >= thresholds[1]);
        int left = candidates ?? (isFinal ? 1 : sorted.Length);
        float limit = Math.Min(sorted[Math.Min(left, sorted.Length) - 1], candidates is null ? sorted[0] + thresholds[2] : float.MaxValue);
        for (int word = 0, ties = sorted[..Math.Min(left, sorted.Length)].Count(limit); word < wanted.Length; word++)
        {
            wanted[word] = distortions[word] < limit || (distortions[word] == limit && ties-- > 0);
        }
    }

    public void Write(ModelWriter writer)
    {
        codebooks.Write(writer);
        writer.Write(thresholds);
    }
}
