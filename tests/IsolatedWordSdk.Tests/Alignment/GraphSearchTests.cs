using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Alignment;

public class GraphSearchTests
{
    [Theory]
    [MemberData(nameof(DtwTests.Variants), MemberType = typeof(DtwTests))]
    public void An_admissible_search_equals_DTW_and_an_adaptive_one_never_beats_it(
        SlopeConstraint slope,
        WindowKind window
    )
    {
        Check.Property(25, random =>
        {
            Dtw varied = DtwTests.Vary(random, slope, window);
            var dtw = new Dtw(varied.Steps with { Weighting = StepWeighting.Test }, varied.Window);
            FeatureSequence test = random.Frames(random.Next(1, 16), 3);
            FeatureSequence reference = random.Frames(random.Next(1, 16), 3);
            var grid = new DistanceGrid(test, reference, FrameDistances.Euclidean);

            float smallest = grid.ComputeAll().ToArray().Min();
            var admissible = new GraphSearch
            {
                Steps = dtw.Steps,
                Window = dtw.Window,
                LeastDistance = random.Pick(0, smallest),
            };
            GraphSearch adaptive = admissible with { Estimator = PathEstimator.Adaptive };

            Warp expected = dtw.Align(grid, withPath: true);
            Warp exact = admissible.Align(grid, withPath: true);
            Warp quick = adaptive.Align(grid);

            Check.Near(expected.Cost, exact.Cost);
            Assert.Equal(expected.Path.AsEnumerable(), exact.Path.AsEnumerable());
            Assert.Equal(expected.HasPath, quick.HasPath);
            Assert.True(quick.Cost >= expected.Cost - 1e-4);
        });
    }

    [Fact]
    public void The_count_is_of_the_distances_really_computed()
    {
        FeatureSequence test = new MfccFrontEnd().Extract(TestData.Clip("play"));
        FeatureSequence reference = new MfccFrontEnd().Extract(TestData.Takes("play")[0]);

        int constant = CountDistances(PathEstimator.Constant);
        int adaptive = CountDistances(PathEstimator.Adaptive);

        int halfOfGrid = test.Count * reference.Count / 2;
        Assert.InRange(constant, adaptive + 1, halfOfGrid);

        int CountDistances(PathEstimator estimator)
        {
            var distance = new CountingDistance();
            var grid = new DistanceGrid(test, reference, distance);
            new GraphSearch { Estimator = estimator }.Align(grid);
            Assert.Equal(distance.Calls, grid.DistancesComputed);
            return distance.Calls;
        }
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
