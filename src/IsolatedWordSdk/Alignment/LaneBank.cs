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
        _frames = Array.ConvertAll(_blocks, block =>
        {
            var frames = new PackedVectors(block.Columns * Lanes.Count, metric.Width);
            for (int lane = 0; lane < block.Members.Length; lane++)
            {
                metric.Pack(references[block.Members[lane]], frames, firstSlot: lane, slotStep: Lanes.Count);
            }

            return frames;
        });
    }

    public override int Count { get; }

    public override void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch rows = _metric.PrepareTests(test);
        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(_dtw, new MeasuredCosts(_metric, rows.Span, _frames[i]), test.Count, wanted, costs);
        }
    }

    private readonly ref struct MeasuredCosts(Metric metric, ReadOnlySpan<float> tests, PackedVectors frames) : ILocalCosts
    {
        private readonly ReadOnlySpan<float> _tests = tests;

        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride) =>
            metric.MeasureAll(_tests.Slice(firstRow * metric.Width, rows * metric.Width), frames.Slice(firstColumn, columns), costs, stride);
    }
}
