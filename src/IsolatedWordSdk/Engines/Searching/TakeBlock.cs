using System.Runtime.CompilerServices;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Up to 16 mean takes of like length, one in each lane. Immutable, and shared by all searches.</summary>
/// <param name="Words">Each lane's word.</param>
/// <param name="Lengths">How many columns each lane has.</param>
/// <param name="Stride">How many frames a column, and a step of the stream, stand for.</param>
internal abstract record TakeBlock(int[] Words, int[] Lengths, int Stride)
{
    private static readonly ConditionalWeakTable<object, TakeBlock[]> Arranged = [];

    /// <summary>Blocks that measure a frame, as a unit vector.</summary>
    public static TakeBlock[] Of(MeanTakes means) => Arranged.GetOrAdd(means, static (_, all) => Arrange(all), means);

    /// <summary>Blocks that measure a stride, as its distances from the codewords.</summary>
    public static TakeBlock[] Of(Outlines outlines) =>
        Arranged.GetOrAdd(outlines, static (_, all) => Arrange(all), outlines.All);

    /// <summary>Writes the distance from a step of the stream to each column, as [column][lane].</summary>
    public abstract void Measure(ReadOnlySpan<float> step, Span<float> costs);

    private static TakeBlock[] Arrange(MeanTakes means)
    {
        (int Word, MeanTake Mean)[] all = [.. means.Words.SelectMany((own, word) => own.Select(mean => (word, mean)))];

        TakeBlock ToBlock(LaneBlock block)
        {
            int[] words = Array.ConvertAll(block.Members, member => all[member].Word);
            PackedVectors frames = Pack(Array.ConvertAll(block.Members, member => all[member].Mean.Directions));
            return new OfFrames(words, block.Lengths, frames);
        }

        return Array.ConvertAll(LaneBlock.Arrange(Array.ConvertAll(all, each => each.Mean.Frames.Count)), ToBlock);
    }

    private static TakeBlock[] Arrange(Outline[] outlines)
    {
        int[][] strings = Array.ConvertAll(outlines, outline => outline.Codewords);

        TakeBlock ToBlock(LaneBlock block)
        {
            int[] words = Array.ConvertAll(block.Members, member => outlines[member].Word);
            return new OfCodewords(words, block.Lengths, block.Interleave(strings));
        }

        return Array.ConvertAll(LaneBlock.Arrange(Array.ConvertAll(strings, codewords => codewords.Length)), ToBlock);
    }

    private static PackedVectors Pack(PackedVectors[] lanes)
    {
        float[] frame = new float[lanes[0].Length];
        var packed = new PackedVectors(lanes.Max(lane => lane.Count) * Lanes.Count, frame.Length);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            for (int column = 0; column < lanes[lane].Count; column++)
            {
                lanes[lane].Get(column, frame);
                packed.Set(column * Lanes.Count + lane, frame);
            }
        }

        return packed;
    }

    private sealed record OfFrames(int[] Words, int[] Lengths, PackedVectors Frames)
        : TakeBlock(Words, Lengths, Stride: 1)
    {
        public override void Measure(ReadOnlySpan<float> step, Span<float> costs) =>
            Frames.MeasureCosineDistances(step, costs);
    }

    private sealed record OfCodewords(int[] Words, int[] Lengths, TableIndices Codewords)
        : TakeBlock(Words, Lengths, Outlines.Stride)
    {
        public override void Measure(ReadOnlySpan<float> step, Span<float> costs) =>
            Codewords.LookUp(step, Range.All, costs);
    }
}
