using System.Runtime.CompilerServices;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Up to 16 mean takes of like length, one in each lane. Immutable, and shared by all searches.</summary>
/// <param name="Words">Each lane's word.</param>
/// <param name="Lengths">How many frames each lane has.</param>
/// <param name="Frames">Unit vectors, as [column][lane].</param>
internal sealed record TakeBlock(int[] Words, int[] Lengths, PackedVectors Frames)
{
    private static readonly ConditionalWeakTable<MeanTakes, TakeBlock[]> Arranged = [];

    public static TakeBlock[] Of(MeanTakes means) => Arranged.GetOrAdd(means, Arrange);

    private static TakeBlock[] Arrange(MeanTakes means)
    {
        (int Word, MeanTake Mean)[] all = [.. means.Words.SelectMany((own, word) => own.Select(mean => (word, mean)))];
        LaneBlock[] blocks = LaneBlock.Arrange(Array.ConvertAll(all, each => each.Mean.Frames.Count));
        return Array.ConvertAll(blocks, block => new TakeBlock(
            Array.ConvertAll(block.Members, member => all[member].Word),
            block.Lengths,
            Pack(Array.ConvertAll(block.Members, member => all[member].Mean.Directions))
        ));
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
}
