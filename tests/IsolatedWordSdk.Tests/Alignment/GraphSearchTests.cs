using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Alignment;

public class GraphSearchTests
{
    [Theory]
    [MemberData(nameof(DtwTests.Variants), MemberType = typeof(DtwTests))]
    public void An_admissible_search_equals_DTW_and_an_adaptive_one_never_beats_it(SlopeConstraint slope, WindowKind window) => Check.Property(25, random =>
    {
        Dtw varied = DtwTests.Vary(random, slope, window), dtw = new(varied.Steps with { Weighting = StepWeighting.Test }, varied.Window);
        var grid = new DistanceGrid(random.Frames(random.Next(1, 16), 3), random.Frames(random.Next(1, 16), 3), FrameDistances.Euclidean);
        var search = new GraphSearch { Steps = dtw.Steps, Window = dtw.Window, LeastDistance = random.Next(2) * grid.ComputeAll().ToArray().Min() };

        (Warp expected, Warp exact, Warp quick) = (dtw.Align(grid, withPath: true), search.Align(grid, withPath: true), (search with { Estimator = PathEstimator.Adaptive }).Align(grid));

        Check.Near(expected.Cost, exact.Cost);
        Assert.Equal(expected.Path.AsEnumerable(), exact.Path.AsEnumerable());
        Assert.Equal(expected.HasPath, quick.HasPath);
        Assert.True(quick.Cost >= expected.Cost - 1e-4);
    });

    [Fact]
    public void The_count_is_of_the_distances_really_computed()
    {
        FeatureSequence test = new MfccFrontEnd().Extract(TestData.Clip("play")), reference = new MfccFrontEnd().Extract(TestData.Takes("play")[0]);
        int[] counts = [.. Enum.GetValues<PathEstimator>().Select(estimator =>
        {
            var distance = new CountingDistance();
            var grid = new DistanceGrid(test, reference, distance);
            new GraphSearch { Estimator = estimator }.Align(grid);
            Assert.Equal(distance.Calls, grid.DistancesComputed);
            return distance.Calls;
        })];
        Assert.InRange(counts[0], counts[1] + 1, test.Count * reference.Count / 2);
    }

    private sealed class CountingDistance : IFrameDistance
    {
        public int Calls { get; private set; }

        public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
        {
            Calls++;
            return FrameDistances.Cosine.Measure(test, reference);
        }
    }
}
