using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Codebooks with a word in each lane, so that the nearest codewords of 16 words come from the same few minima.
/// Thread-safe.
/// </summary>
internal sealed class LaneCodebooks
{
    private readonly Metric _metric;
    private readonly Block[] _blocks;

    public LaneCodebooks(FeatureSequence[] codebooks, Metric metric)
    {
        int size = codebooks.Max(codebook => codebook.Count);

        // A smaller codebook repeats its codewords, which changes no minimum.
        FeatureSequence Filled(int word) =>
            codebooks[word].Pick([.. Enumerable.Range(0, size).Select(i => i % codebooks[word].Count)]);

        LaneBlock[] arranged = LaneBlock.Arrange([.. codebooks.Select(_ => size)]);
        _metric = metric;
        _blocks = Array.ConvertAll(arranged, block => new Block(block.Members, block.Pack(metric, Filled)));
    }

    /// <summary>Writes each wanted word's mean distortion.</summary>
    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        int slots = _blocks[0].Codewords.Slots;
        using Scratch rows = _metric.PrepareTests(test);
        using Scratch table = new(test.Count * slots);
        Span<float> sums = stackalloc float[Lanes.Count];
        foreach ((int[] words, PackedVectors codewords) in _blocks)
        {
            sums.Fill(float.PositiveInfinity);
            if (wanted.Slice(words[0], words.Length).Contains(true))
            {
                _metric.MeasureAll(rows.Span, codewords, table.Span, slots);
                Lanes.Run(new LeastSumKernel(table.Span, slots, sums));
            }

            for (int lane = 0; lane < words.Length; lane++)
            {
                costs[words[lane]] = wanted[words[lane]] ? sums[lane] / test.Count : float.PositiveInfinity;
            }
        }
    }

    private sealed record Block(int[] Words, PackedVectors Codewords);
}
