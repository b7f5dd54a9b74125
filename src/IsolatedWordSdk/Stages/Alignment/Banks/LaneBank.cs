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

    public LaneBank(Dtw dtw, IReadOnlyList<FeatureSequence> references, IFrameDistance distance)
        : base(references)
    {
        _dtw = dtw;
        _metric = new Metric(Guard.NotNull(distance, nameof(distance)), references[0].Dimension);
        _blocks = LaneBlock.Arrange([.. references.Select(reference => reference.Count)]);
        _frames = Parallelism.Map(_blocks.Length, block => _blocks[block].Pack(_metric, i => references[i]));
    }

    internal override void AlignWithin(
        FeatureSequence test,
        ReadOnlySpan<bool> wanted,
        Span<float> costs,
        Func<int[], float> tighten
    )
    {
        // References as long as the test tend to fit best, which lowers the limit early.
        using Scratch rows = _metric.PrepareTests(test);
        float limit = float.PositiveInfinity;
        int DifferenceInLength(int block) => Math.Abs(_blocks[block].Columns - test.Count);
        foreach (int i in Enumerable.Range(0, _blocks.Length).OrderBy(DifferenceInLength))
        {
            var source = new MeasuredCosts(_metric, rows.Memory, _frames[i]);
            _blocks[i].Align(_dtw, source, test.Count, wanted, costs, limit);
            limit = tighten(_blocks[i].Members);
        }
    }

    protected override void AlignChecked(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        int blocksTouched = 0;
        foreach (LaneBlock block in _blocks)
        {
            if (block.LanesNeeded(wanted) > 0)
            {
                blocksTouched++;
            }
        }

        // Copying 16 references together costs about as much as aligning them.
        if (blocksTouched > 2 * Lanes.Groups(wanted.Count(true)))
        {
            AlignScattered(rows.Memory, wanted, costs);
            return;
        }

        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(_dtw, new MeasuredCosts(_metric, rows.Memory, _frames[i]), test.Count, wanted, costs);
        }
    }

    /// <summary>
    /// Gathers a few references from many blocks into full ones, so that preselection saves what it should.
    /// </summary>
    private void AlignScattered(ReadOnlyMemory<float> rows, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        Span<Place> places = stackalloc Place[Lanes.Count];
        int count = 0;
        costs.Fill(float.PositiveInfinity);
        for (int i = 0; i < Count; i++)
        {
            var place = new Place(Block: i / Lanes.Count, Lane: i % Lanes.Count);
            if (wanted[ReferenceAt(place)])
            {
                places[count++] = place;
            }

            bool isLast = i == Count - 1;
            if (count == Lanes.Count || (isLast && count > 0))
            {
                AlignTogether(rows, places[..count], costs);
                count = 0;
            }
        }
    }

    private void AlignTogether(ReadOnlyMemory<float> rows, ReadOnlySpan<Place> places, Span<float> costs)
    {
        int longest = LengthAt(places[^1]);
        int slots = longest * Lanes.Count;
        using var storage = new Scratch(slots * _metric.Width);
        using var reference = new Scratch(longest * _metric.Width);
        storage.Span.Clear();
        Span<int> lengths = stackalloc int[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            lengths[i] = LengthAt(places[i]);
            Span<float> values = reference.Span[..(lengths[i] * _metric.Width)];
            Lanes.Gather(_frames[places[i].Block].Values, places[i].Lane, values);
            Lanes.Scatter(values, storage.Span, i);
        }

        var source = new MeasuredCosts(_metric, rows, new PackedVectors(slots, _metric.Width, storage.Memory));
        Span<float> results = stackalloc float[places.Length];
        WarpEngine.Run(_dtw, source, rows.Length / _metric.Width, lengths, results);
        for (int i = 0; i < places.Length; i++)
        {
            costs[ReferenceAt(places[i])] = results[i];
        }
    }

    private int ReferenceAt(Place place) => _blocks[place.Block].Members[place.Lane];

    private int LengthAt(Place place) => _blocks[place.Block].Lengths[place.Lane];

    private readonly record struct Place(int Block, int Lane);
}
