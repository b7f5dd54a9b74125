using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>References for DTW, one a lane: group j of a block holds frame j of each of its members.</summary>
internal sealed class LaneBank : ReferenceBank
{
    private readonly Dtw _dtw;
    private readonly Metric _metric;
    private readonly LaneBlock[] _blocks;
    private readonly PackedVectors[] _frames;

    public LaneBank(Dtw dtw, Metric metric, IReadOnlyList<FeatureSequence> references)
    {
        (_dtw, _metric, Count) = (dtw, metric, references.Count);
        _blocks = LaneBlock.Arrange([.. references.Select(reference => reference.Count)]);
        _frames = Parallelism.Map(_blocks.Length, block => _blocks[block].Pack(metric, i => references[i]));
    }

    public override int Count { get; }

    public override void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        int touched = 0;
        foreach (LaneBlock block in _blocks)
        {
            touched += block.LanesNeeded(wanted) > 0 ? 1 : 0;
        }

        // Copying 16 references together costs about as much as aligning them.
        if (touched > 2 * Lanes.Groups(wanted.Count(true)))
        {
            AlignScattered(rows.Span, wanted, costs);
            return;
        }

        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(_dtw, new MeasuredCosts(_metric, rows.Span, _frames[i]), test.Count, wanted, costs);
        }
    }

    public override void AlignWithin(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs, Func<int[], float> tighten)
    {
        // References as long as the test tend to fit best, which lowers the limit early.
        using Scratch rows = _metric.PrepareTests(test);
        float limit = float.PositiveInfinity;
        foreach (int i in Enumerable.Range(0, _blocks.Length).OrderBy(i => Math.Abs(_blocks[i].Columns - test.Count)))
        {
            _blocks[i].Align(_dtw, new MeasuredCosts(_metric, rows.Span, _frames[i]), test.Count, wanted, costs, limit);
            limit = tighten(_blocks[i].Members);
        }
    }

    /// <summary>Gathers a few references from many blocks into full ones, so that preselection saves what it should.</summary>
    private void AlignScattered(ReadOnlySpan<float> rows, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        Span<(int Block, int Lane)> places = stackalloc (int, int)[Lanes.Count];
        int count = 0;
        costs[..Count].Fill(float.PositiveInfinity);
        for (int i = 0; i < Count; i++)
        {
            (int block, int lane) = Math.DivRem(i, Lanes.Count);
            if (wanted[_blocks[block].Members[lane]])
            {
                places[count++] = (block, lane);
            }

            if (count == Lanes.Count || (count > 0 && i == Count - 1))
            {
                AlignTogether(rows, places[..count], costs);
                count = 0;
            }
        }
    }

    private void AlignTogether(ReadOnlySpan<float> rows, ReadOnlySpan<(int Block, int Lane)> places, Span<float> costs)
    {
        int slots = _blocks[places[^1].Block].Lengths[places[^1].Lane] * Lanes.Count;
        using Scratch storage = new(slots * _metric.Width), reference = new(slots / Lanes.Count * _metric.Width);
        storage.Span.Clear();
        Span<int> lengths = stackalloc int[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            lengths[i] = _blocks[places[i].Block].Lengths[places[i].Lane];
            Span<float> values = reference.Span[..(lengths[i] * _metric.Width)];
            Lanes.Gather(_frames[places[i].Block].Values, places[i].Lane, values);
            Lanes.Scatter(values, storage.Span, i);
        }

        Span<float> results = stackalloc float[places.Length];
        WarpEngine.Run(_dtw, new MeasuredCosts(_metric, rows, new PackedVectors(slots, _metric.Width, storage.Memory)), rows.Length / _metric.Width, lengths, results);
        for (int i = 0; i < places.Length; i++)
        {
            costs[_blocks[places[i].Block].Members[places[i].Lane]] = results[i];
        }
    }

    private readonly ref struct MeasuredCosts(Metric metric, ReadOnlySpan<float> tests, PackedVectors frames) : ILocalCosts
    {
        private readonly ReadOnlySpan<float> _tests = tests;

        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride) =>
            metric.MeasureAll(_tests.Slice(firstRow * metric.Width, rows * metric.Width), frames.Slice(firstColumn, columns), costs, stride);
    }
}
