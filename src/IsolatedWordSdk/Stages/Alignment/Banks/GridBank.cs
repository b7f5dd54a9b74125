using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>References for an aligner that takes one grid at a time. Each frame is still prepared only once.</summary>
internal sealed class GridBank : ReferenceBank
{
    private readonly IAligner _aligner;
    private readonly Metric _metric;
    private readonly float[][] _prepared;
    private readonly int _longest;

    public GridBank(IAligner aligner, IReadOnlyList<FeatureSequence> references, IFrameDistance distance)
        : base(references)
    {
        _aligner = aligner;
        _metric = new Metric(Guard.NotNull(distance, nameof(distance)), references[0].Dimension);
        _prepared = [.. references.Select(Prepare)];
        _longest = references.Max(reference => reference.Count);
    }

    protected override void AlignChecked(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        float[] cells = ArrayPool<float>.Shared.Rent(test.Count * _longest);
        costs.Fill(float.PositiveInfinity);
        for (int i = 0; i < Count; i++)
        {
            if (wanted[i])
            {
                costs[i] = _aligner.Align(new DistanceGrid(_metric, rows.Memory, _prepared[i], cells)).Cost;
            }
        }

        ArrayPool<float>.Shared.Return(cells);
    }

    private float[] Prepare(FeatureSequence reference)
    {
        float[] prepared = new float[reference.Count * _metric.Width];
        _metric.Prepare(reference, prepared, isTest: false);
        return prepared;
    }
}
