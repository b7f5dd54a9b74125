using System.Numerics.Tensors;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Tests.Searching;

public class SubsequenceTests
{
    private const int Dimension = 5;

    [Fact]
    public void The_search_proposes_the_local_minima_of_an_exhaustive_one() => Check.Property(20, random =>
    {
        FeatureSequence[] takes = [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => random.Frames(random.Next(1, 6), Dimension))];
        var means = new MeanTakes([.. takes.Select(take => MeanTake.Of([take]).ToArray())], (PhoneticNetwork)FrameEncoder.Phonetic.Network);
        float[][] stream = [.. random.Frames(16, Dimension).Rows().Select(frame => frame.Times(1 / TensorPrimitives.Norm(frame)))];
        foreach (TakeBlock block in TakeBlock.Of(means))
        {
            var search = new BlockSearch(block);
            for (int now = 1; now <= stream.Length; now++)
            {
                search.Advance(stream[now - 1]);
                for (int lane = 0; lane < block.Words.Length; lane++)
                {
                    float[][] take = takes[block.Words[lane]].Rows();
                    AssertSame(FindMinimumBefore(now, take, stream), search.FindEnded(lane, now));
                }
            }
        }
    });

    private static void AssertSame(Proposal? expected, Proposal? actual)
    {
        Assert.Equal(expected?.Span, actual?.Span);
        Check.Near(expected?.Cost ?? 0, actual?.Cost ?? 0);
    }

    private static Proposal? FindMinimumBefore(int now, float[][] take, float[][] stream)
    {
        (double Total, int First) BestEndingAt(int end) => Paths(take, stream, take.Length, end).Append((double.PositiveInfinity, 0)).Min();

        (double total, int first) = BestEndingAt(now - 1);
        bool isMinimum = total <= BestEndingAt(now - 2).Total && total < BestEndingAt(now).Total;
        return isMinimum ? new Proposal(new FrameSpan(first, now - 1), (float)(total / take.Length)) : null;
    }

    /// <summary>Every way in which so many frames of the take can end at a place in the stream.</summary>
    private static IEnumerable<(double Total, int First)> Paths(float[][] take, float[][] stream, int frames, int end)
    {
        if (frames == 0)
        {
            return [(0, end)];
        }

        (int Take, int Stream)[] moves = [(1, 1), (1, 2), (1, 3), (2, 1)];
        return from move in moves
               where move.Take <= frames && move.Stream <= end
               let cost = take[(frames - move.Take)..frames]
                   .Sum(own => stream[(end - move.Stream)..end].Average(heard => 1 - TensorPrimitives.CosineSimilarity(own, heard)))
               from path in Paths(take, stream, frames - move.Take, end - move.Stream)
               select (path.Total + cost, path.First);
    }
}
