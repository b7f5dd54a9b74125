using System.Runtime.InteropServices;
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
    private readonly Comparison<int> _shortestFirst;

    /// <summary>Whether the references are bytes, of which only the direction counts.</summary>
    private readonly bool _packsBytes;

    public OnDemandBank(Dtw dtw, IReadOnlyList<FeatureSequence> references, IFrameDistance distance)
        : base(references)
    {
        _dtw = dtw;
        _dimension = references[0].Dimension;
        _metric = new Metric(distance, _dimension);
        _references = [.. references.Select(reference => new StoredFrames(reference))];
        _shortestFirst = (a, b) => _references[a].Count - _references[b].Count;
        _packsBytes = distance is CosineDistance && _references.All(reference => reference.Coarse is not null);
    }

    protected override void AlignChecked(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        costs.Fill(float.PositiveInfinity);

        // References of like length go together, since every lane pays for the longest.
        using var memory = new Scratch(wanted.Count(true));
        Span<int> members = MemoryMarshal.Cast<float, int>(memory.Span);
        ListWanted(wanted, members);
        members.Sort(_shortestFirst);
        for (int first = 0; first < members.Length; first += Lanes.Count)
        {
            int end = Math.Min(first + Lanes.Count, members.Length);
            AlignTogether(rows.Memory, members[first..end], costs);
        }
    }

    private static void ListWanted(ReadOnlySpan<bool> wanted, Span<int> indices)
    {
        int next = 0;
        foreach (ref int index in indices)
        {
            index = next + wanted[next..].IndexOf(true);
            next = index + 1;
        }
    }

    private void AlignTogether(ReadOnlyMemory<float> rows, ReadOnlySpan<int> members, Span<float> costs)
    {
        Span<int> lengths = stackalloc int[members.Length];
        for (int lane = 0; lane < members.Length; lane++)
        {
            lengths[lane] = _references[members[lane]].Count;
        }

        int slots = lengths[^1] * Lanes.Count;
        using var storage = new Scratch(slots * _metric.Width);
        var frames = new PackedVectors(slots, _metric.Width, storage.Memory);
        if (_packsBytes)
        {
            PackBytes(members, storage.Span);
        }
        else
        {
            storage.Span.Clear();
            PackRestored(members, frames);
        }

        Span<float> results = stackalloc float[members.Length];
        WarpEngine.Run(_dtw, new MeasuredCosts(_metric, rows, frames), rows.Length / _metric.Width, lengths, results);
        for (int lane = 0; lane < members.Length; lane++)
        {
            costs[members[lane]] = results[lane];
        }
    }

    /// <summary>Bytes are laid in lanes four at a time, and then all lanes are prepared at once.</summary>
    private void PackBytes(ReadOnlySpan<int> members, Span<float> packed)
    {
        using var quads = new Scratch(DirectionKernel.QuadsFor(packed.Length));
        quads.Span.Clear();
        for (int lane = 0; lane < members.Length; lane++)
        {
            DirectionKernel.Scatter(_references[members[lane]].Coarse!.Steps, quads.Span, lane);
        }

        Lanes.Run(new DirectionKernel(quads.Span, _dimension, packed));
    }

    private void PackRestored(ReadOnlySpan<int> members, PackedVectors packed)
    {
        using var restored = new Scratch(_references[members[^1]].Count * _dimension);
        for (int lane = 0; lane < members.Length; lane++)
        {
            FeatureSequence reference = _references[members[lane]].Restore(restored.Memory);
            _metric.Pack(reference, packed, firstSlot: lane, slotStep: Lanes.Count);
        }
    }
}
