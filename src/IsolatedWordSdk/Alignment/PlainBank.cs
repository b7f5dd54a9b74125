using System.Buffers;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>References for an aligner that takes one grid at a time. Each frame is still prepared only once.</summary>
internal sealed class PlainBank(IAligner aligner, Metric metric, IReadOnlyList<FeatureSequence> references) : ReferenceBank
{
    private readonly int _longest = references.Max(reference => reference.Count);

    private readonly float[][] _prepared = [.. references.Select(reference =>
    {
        float[] prepared = new float[reference.Count * metric.Width];
        metric.Prepare(reference, prepared, isTest: false);
        return prepared;
    })];

    public override int Count => _prepared.Length;

    public override void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = metric.PrepareTests(test);
        float[] cells = ArrayPool<float>.Shared.Rent(test.Count * _longest);
        for (int i = 0; i < Count; i++)
        {
            costs[i] = wanted[i] ? aligner.Align(new DistanceGrid(metric, rows.Memory, _prepared[i], cells)).Cost : float.PositiveInfinity;
        }

        ArrayPool<float>.Shared.Return(cells);
    }
}
