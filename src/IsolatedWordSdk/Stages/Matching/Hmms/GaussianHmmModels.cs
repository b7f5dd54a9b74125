using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>Scores HMMs on the DTW engine: a word a lane, a state a column, and a density for a distance.</summary>
/// <remarks>
/// A path leaves each state exactly once, so the transition costs split into a part for each frame and a constant.
/// </remarks>
internal sealed class GaussianHmmModels : IWordModels
{
    private readonly int _longest;
    private readonly float[] _exitCosts;
    private readonly LaneBlock[] _blocks;
    private readonly PackedVectors[][] _components;

    public GaussianHmmModels(GaussianHmm[] words)
    {
        Words = words;
        _longest = words.Max(word => word.States);
        _exitCosts = Array.ConvertAll(words, word => word.ExitCost);
        Baseline = words.Average(word => Enumerable.Range(0, word.Weights.Length).Average(word.PeakCost));
        _blocks = LaneBlock.Arrange(Array.ConvertAll(words, word => word.States));
        _components = Array.ConvertAll(_blocks, PackMixtures);
    }

    public GaussianHmm[] Words { get; }

    /// <summary>The cost of a frame on a typical component's mean, which is taken as a perfect fit.</summary>
    public float Baseline { get; }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        int repeats = HmmStates.RepeatsFor(test.Count, _longest);
        int rows = test.Count * repeats;
        using Scratch expanded = GaussianHmm.Expand(test, repeats);
        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(HmmStates.Viterbi, new Densities(expanded.Memory, _components[i]), rows, wanted, costs);
        }

        for (int word = 0; word < Words.Length; word++)
        {
            // A word with narrow states can beat the baseline. Softplus keeps its cost positive, and the order as it
            // is.
            float excess = costs[word] + _exitCosts[word] / rows - Baseline;
            costs[word] = wanted[word] ? Softplus(excess) / test.Dimension : float.PositiveInfinity;
        }
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(Words[0].Mixtures);
        foreach (GaussianHmm word in Words)
        {
            word.Write(writer);
        }
    }

    /// <summary>ln(1 + eˣ), in a form that cannot overflow.</summary>
    private static float Softplus(float x) => Math.Max(x, 0) + (float)Math.Log(1 + Math.Exp(-Math.Abs(x)));

    private PackedVectors[] PackMixtures(LaneBlock block) =>
        [.. Enumerable.Range(0, Words[0].Mixtures).Select(mixture => Pack(block, mixture))];

    private PackedVectors Pack(LaneBlock block, int mixture)
    {
        float[] prepared = new float[GaussianHmm.WidthFor(Words[0].Dimension)];
        var packed = new PackedVectors(block.Columns * Lanes.Count, prepared.Length);
        for (int lane = 0; lane < block.Members.Length; lane++)
        {
            GaussianHmm word = Words[block.Members[lane]];
            for (int state = 0; state < word.States; state++)
            {
                word.Prepare(state * word.Mixtures + mixture, prepared);
                packed.Set(state * Lanes.Count + lane, prepared);
            }
        }

        return packed;
    }

    private readonly struct Densities(ReadOnlyMemory<float> expanded, PackedVectors[] mixtures) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            int width = mixtures[0].Length;
            int slots = columns * Lanes.Count;
            ReadOnlySpan<float> frames = expanded.Span[(firstRow * width)..];
            mixtures[0].Slice(firstColumn, columns).Multiply(frames, rows, width, costs, stride);
            foreach (PackedVectors mixture in mixtures.AsSpan(1))
            {
                using var other = new Scratch(rows * slots);
                mixture.Slice(firstColumn, columns).Multiply(frames, rows, width, other.Span, slots);
                for (int row = 0; row < rows; row++)
                {
                    Span<float> best = costs.Slice(row * stride, slots);
                    TensorPrimitives.Min(best, other.Span.Slice(row * slots, slots), best);
                }
            }
        }
    }
}
