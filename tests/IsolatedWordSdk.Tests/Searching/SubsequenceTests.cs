using System.Numerics.Tensors;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Tests.Searching;

public class SubsequenceTests
{
    private const int Dimension = 5;

    /// <summary>How many frames of the take and of the stream a move may pair with each other.</summary>
    private static readonly (int Take, int Stream)[] Moves = [(1, 1), (1, 2), (1, 3), (2, 1)];

    [Fact]
    public void The_search_proposes_the_local_minima_of_an_exhaustive_one()
    {
        Check.Property(20, random =>
        {
            FeatureSequence[] takes = Arrays.Of(random.Next(1, 20), _ => random.Frames(random.Next(1, 6), Dimension));
            MeanTake[][] words = [.. takes.Select(take => new[] { MeanTake.OfSpelling(take) })];
            var means = new MeanTakes([.. words], (PhoneticNetwork)FrameEncoder.Phonetic.Network);
            float[][] stream = [.. random.Frames(16, Dimension).Rows().Select(ToUnitLength)];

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
    }

    private static float[] ToUnitLength(float[] frame) => frame.Times(1 / TensorPrimitives.Norm(frame));

    private static void AssertSame(Proposal? expected, Proposal? actual)
    {
        Assert.Equal(expected?.Span, actual?.Span);
        Check.Near(expected?.Cost ?? 0, actual?.Cost ?? 0);
    }

    private static Proposal? FindMinimumBefore(int now, float[][] take, float[][] stream)
    {
        (double total, int first) = BestEndingAt(now - 1);
        bool isMinimum = total <= BestEndingAt(now - 2).Total && total < BestEndingAt(now).Total;
        return isMinimum ? new Proposal(new FrameSpan(first, now - 1), (float)(total / take.Length)) : null;

        (double Total, int First) BestEndingAt(int end) =>
            Paths(take, stream, take.Length, end).DefaultIfEmpty((double.PositiveInfinity, 0)).Min();
    }

    /// <summary>Every way in which so many frames of the take can end at a place in the stream.</summary>
    private static IEnumerable<(double Total, int First)> Paths(float[][] take, float[][] stream, int frames, int end)
    {
        if (frames == 0)
        {
            yield return (0, end);
            yield break;
        }

        foreach ((int Take, int Stream) move in Moves)
        {
            if (move.Take > frames || move.Stream > end)
            {
                continue;
            }

            float[][] own = take[(frames - move.Take)..frames];
            float[][] heard = stream[(end - move.Stream)..end];
            float cost = own.Sum(frame => MeanDistance(frame, heard));
            foreach ((double total, int first) in Paths(take, stream, frames - move.Take, end - move.Stream))
            {
                yield return (total + cost, first);
            }
        }
    }

    private static float MeanDistance(float[] frame, float[][] others) =>
        others.Average(other => 1 - TensorPrimitives.CosineSimilarity(frame, other));
}
