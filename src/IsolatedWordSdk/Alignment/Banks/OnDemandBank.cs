using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>References for DTW of which few are wanted at a time. Each call lays just those in lanes.</summary>
/// <remarks>It keeps no copy of the frames, where a <see cref="LaneBank"/> keeps all of them prepared.</remarks>
internal sealed class OnDemandBank : ReferenceBank
{
    private readonly Dtw _dtw;
    private readonly Metric _metric;
    private readonly int _dimension;
    private readonly StoredFrames[] _references;

    public OnDemandBank(Dtw dtw, IReadOnlyList<FeatureSequence> references, IFrameDistance distance)
        : base(references)
    {
        _dtw = dtw;
        _dimension = references[0].Dimension;
        _metric = new Metric(distance, _dimension);
        _references = [.. references.Select(reference => new StoredFrames(reference))];
    }

    protected override void AlignChecked(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        costs.Fill(float.PositiveInfinity);

        Span<int> members = stackalloc int[Lanes.Count];
        int count = 0;
        int next = wanted.IndexOf(true);
        while (next >= 0)
        {
            members[count++] = next;
            int gap = wanted[(next + 1)..].IndexOf(true);
            next = gap < 0 ? gap : next + 1 + gap;
            if (count == Lanes.Count || next < 0)
            {
                AlignTogether(rows.Span, members[..count], costs);
                count = 0;
            }
        }
    }

    private void AlignTogether(ReadOnlySpan<float> rows, ReadOnlySpan<int> members, Span<float> costs)
    {
        Span<int> lengths = stackalloc int[members.Length];
        int longest = 0;
        for (int lane = 0; lane < members.Length; lane++)
        {
            lengths[lane] = _references[members[lane]].Count;
            longest = Math.Max(longest, lengths[lane]);
        }

        int slots = longest * Lanes.Count;
        using var storage = new Scratch(slots * _metric.Width);
        using var restored = new Scratch(longest * _dimension);
        storage.Span.Clear();
        var frames = new PackedVectors(slots, _metric.Width, storage.Memory);
        for (int lane = 0; lane < members.Length; lane++)
        {
            FeatureSequence reference = _references[members[lane]].Restore(restored.Memory);
            _metric.Pack(reference, frames, firstSlot: lane, slotStep: Lanes.Count);
        }

        Span<float> results = stackalloc float[members.Length];
        WarpEngine.Run(_dtw, new MeasuredCosts(_metric, rows, frames), rows.Length / _metric.Width, lengths, results);
        for (int lane = 0; lane < members.Length; lane++)
        {
            costs[members[lane]] = results[lane];
        }
    }
}
