using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Alignment;

public class DtwTests
{
    public static MatrixTheoryData<SlopeConstraint, WindowKind> Variants => new(Enum.GetValues<SlopeConstraint>(), Enum.GetValues<WindowKind>());

    [Theory]
    [MemberData(nameof(Variants))]
    public void Cost_and_path_are_the_best_of_all_paths(SlopeConstraint slope, WindowKind window) => Check.Property(80, random =>
    {
        Dtw dtw = Vary(random, slope, window);
        int most = slope == SlopeConstraint.None ? 6 : 11;
        var grid = new DistanceGrid(random.Frames(random.Next(1, most), 3), random.Frames(random.Next(1, most), 3), FrameDistances.Euclidean);
        var oracle = new PathEnumerator(dtw, grid);
        double best = oracle.Best();

        Warp warp = dtw.Align(grid, withPath: true);

        Check.Near(best, warp.Cost);
        Assert.Equal(double.IsFinite(best), warp.HasPath);
        Assert.True(warp.HasPath ? oracle.All().Any(path => path.Cost < best + 1e-4 && path.Path.SequenceEqual(warp.Path)) : warp.Path.IsEmpty);
    });

    [Theory]
    [MemberData(nameof(Variants))]
    public void Sixteen_lanes_of_unequal_length_equal_one_pair_at_a_time(SlopeConstraint slope, WindowKind window) => Check.Property(6, random =>
    {
        Dtw dtw = Vary(random, slope, window);
        IFrameDistance distance = new[] { FrameDistances.Cosine, FrameDistances.Absolute, new PlainDistance() }[random.Next(3)];
        FeatureSequence test = random.Frames(random.Next(1, 40), 5);
        FeatureSequence[] references = [.. Enumerable.Range(0, random.Next(1, 40)).Select(_ => random.Frames(random.Next(1, 45), 5))];
        bool[] wanted = [.. references.Select(_ => random.Next(4) > 0)];
        float[] costs = new float[references.Length];

        ReferenceBank.Create(dtw, new Metric(distance, 5), references).Align(test, wanted, costs);

        Check.Near(references.Select((reference, i) => wanted[i] ? dtw.Align(new DistanceGrid(test, reference, distance)).Cost : float.PositiveInfinity), costs);
    });

    [Fact]
    public void A_stretched_copy_costs_nothing()
    {
        Warp warp = new Dtw().Align(new DistanceGrid(Signals.Sequence(1, 1, 1, 5, 9), Signals.Sequence(1, 1, 5, 5, 9), FrameDistances.Absolute), withPath: true);
        Assert.Equal(0, warp.Cost);
        Assert.Equal([new(0, 0), new(1, 0), new(2, 1), new(2, 2), new(3, 3)], warp.Path.AsEnumerable());
    }

    [Fact]
    public void An_empty_sequence_has_no_path() => Assert.False(new Dtw().Align(new DistanceGrid(Signals.Sequence(1), Signals.Sequence(1, 1), FrameDistances.Absolute)).HasPath);

    internal static Dtw Vary(Random random, SlopeConstraint slope, WindowKind window) =>
        new(new StepPattern { Slope = slope, Weighting = (StepWeighting)random.Next(4), AverageWeights = random.Next(2) == 0 }, new WarpWindow { Kind = window, Radius = random.Next(5) })
        {
            TestSlack = Math.Max(0, random.Next(-2, 3)),
            ReferenceSlack = Math.Max(0, random.Next(-2, 3)),
        };

    /// <summary>Has no kernel, is not symmetric, and cannot take a reference of zeros.</summary>
    private sealed class PlainDistance : IFrameDistance
    {
        public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference) => Math.Abs(test[0] - reference[0]) * (1 + reference[1] / Math.Abs(reference[1]) / 2);
    }
}
