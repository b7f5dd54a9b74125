using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests.Decision;

public class MeanTakeTests
{
    private const int Dimension = 40;

    [Fact]
    public void A_cosine_path_is_the_one_that_the_general_engine_finds()
    {
        Check.Property(40, random =>
        {
            FeatureSequence test = random.Frames(random.Next(1, 30), 6);
            MeanTake mean = MeanTake.Of([random.Frames(random.Next(1, 30), 6)]).Single();
            Warp expected = new Dtw().Align(new DistanceGrid(test, mean.Frames, FrameDistances.Cosine), withPath: true);

            using Scratch units = FrameOperations.ToUnitVectors(test);
            using var path = new CosinePath(units.Span, mean.Directions);

            Check.Near(expected.Cost, path.Cost);
            Assert.Equal(expected.Path, path.Pairs.ToArray());
        });
    }

    [Fact]
    public void The_mean_of_noisy_takes_at_other_speeds_is_nearer_to_their_source_than_any_of_them()
    {
        var random = new Random(1);
        FeatureSequence source = random.Frames(12, Dimension);
        FeatureSequence[] takes = Arrays.Of(8, _ => SayAgain(source, random));

        MeanTake mean = Assert.Single(MeanTake.Of(takes));

        float nearestTake = takes.Min(take => Distance(take, source));
        Assert.Equal(8, mean.Takes);
        Assert.InRange(Distance(mean.Frames, source), 0, nearestTake / 3);
    }

    [Fact]
    public void Two_words_under_one_name_get_a_mean_each()
    {
        var random = new Random(2);
        FeatureSequence[] sources = [random.Frames(10, Dimension), random.Frames(10, Dimension)];
        FeatureSequence[] takes = Arrays.Of(6, take => SayAgain(sources[take % 2], random));

        MeanTake[] means = [.. MeanTake.Of(takes)];

        Assert.Equal([3, 3], means.Select(mean => mean.Takes));
        Assert.All(sources, source => Assert.Contains(means, mean => Distance(mean.Frames, source) < 0.1));
    }

    private static float Distance(FeatureSequence test, FeatureSequence reference) =>
        new Dtw().Align(new DistanceGrid(test, reference, FrameDistances.Cosine)).Cost;

    /// <summary>Each frame once or twice, in noise.</summary>
    private static FeatureSequence SayAgain(FeatureSequence source, Random random)
    {
        float[] values = source.Rows().SelectMany(frame => Enumerable.Repeat(frame, random.Next(1, 3))).Flatten();
        TensorPrimitives.MultiplyAdd(random.Floats(values.Length), 0.6f, values, values);
        return Signals.Sequence(Dimension, values);
    }
}
