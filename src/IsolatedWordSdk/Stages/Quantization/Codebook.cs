using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Quantization;

/// <summary>
/// A few frames that stand for many. <see cref="CodebookDesign.Train"/> makes one. Immutable and thread-safe.
/// </summary>
public sealed class Codebook
{
    private const int Batch = 16;

    private readonly PackedVectors _packed;
    private readonly CodeTree? _tree;

    internal Codebook(FeatureSequence codewords, Metric metric, CodeTree? tree = null)
    {
        Codewords = codewords;
        Metric = metric;
        _packed = metric.Pack(codewords);
        _tree = tree;
    }

    /// <summary>The codewords.</summary>
    public FeatureSequence Codewords { get; }

    internal Metric Metric { get; }

    internal int Count => Codewords.Count;

    /// <summary>
    /// Finds the codeword for each frame: the nearest, or for a tree the leaf reached by the nearer branch at each
    /// fork.
    /// </summary>
    public ImmutableArray<int> Quantize(FeatureSequence frames) => [.. Encode(frames).Indices];

    /// <summary>
    /// Measures the mean distance from each frame to the codeword that <see cref="Quantize"/> gives it.
    /// </summary>
    public float MeasureDistortion(FeatureSequence frames)
    {
        float total = TensorPrimitives.Sum(Encode(frames).Distances);
        return total / Math.Max(1, frames.Count);
    }

    /// <summary>The distance from each frame to each codeword. The caller disposes it.</summary>
    internal DistanceTable Tabulate(FeatureSequence frames) => new(frames, _packed, Metric);

    /// <summary>A full search, for frames that are already prepared.</summary>
    internal void FindNearest(ReadOnlySpan<float> tests, Span<int> indices, Span<float> distances)
    {
        int count = Count;
        int slots = _packed.Slots;
        using var memory = new Scratch(Batch * slots);
        Span<float> table = memory.Span;
        for (int first = 0; first < indices.Length; first += Batch)
        {
            int rows = Math.Min(Batch, indices.Length - first);
            Metric.MeasureAll(tests.Slice(first * Metric.Width, rows * Metric.Width), _packed, table, slots);
            for (int row = 0; row < rows; row++)
            {
                ReadOnlySpan<float> own = table.Slice(row * slots, count);
                float least = Elementwise.Least(own);
                distances[first + row] = least;
                indices[first + row] = Math.Max(0, Elementwise.IndexOf(own, least));
            }
        }
    }

    private (int[] Indices, float[] Distances) Encode(FeatureSequence frames)
    {
        if (frames.Dimension != Codewords.Dimension)
        {
            throw new ArgumentException(
                $"The frames have {frames.Dimension} values, but the codewords have {Codewords.Dimension}. "
                    + "Use the front end that the codebook was trained on.",
                nameof(frames)
            );
        }

        using Scratch rows = Metric.PrepareTests(frames);
        int[] indices = new int[frames.Count];
        float[] distances = new float[frames.Count];
        if (_tree is null)
        {
            FindNearest(rows.Span, indices, distances);
        }
        else
        {
            for (int t = 0; t < frames.Count; t++)
            {
                (indices[t], distances[t]) = _tree.Descend(rows.Span.Slice(t * Metric.Width, Metric.Width));
            }
        }

        return (indices, distances);
    }
}
