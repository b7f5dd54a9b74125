using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Alignment;

public class DtwTests
{
    public static MatrixTheoryData<SlopeConstraint, WindowKind> Variants =>
        new(Enum.GetValues<SlopeConstraint>(), Enum.GetValues<WindowKind>());

    [Theory]
    [MemberData(nameof(Variants))]
    public void Cost_and_path_are_the_best_of_all_paths(SlopeConstraint slope, WindowKind window)
    {
        Check.Property(80, random =>
        {
            Dtw dtw = Vary(random, slope, window);

            // Without a slope constraint there are far more paths to walk.
            int most = slope == SlopeConstraint.None ? 6 : 11;
            FeatureSequence test = random.Frames(random.Next(1, most), 3);
            FeatureSequence reference = random.Frames(random.Next(1, most), 3);
            var grid = new DistanceGrid(test, reference, FrameDistances.Euclidean);
            var oracle = new PathEnumerator(dtw, grid);
            double best = oracle.Best();

            Warp warp = dtw.Align(grid, withPath: true);

            Check.Near(best, warp.Cost);
            Assert.Equal(double.IsFinite(best), warp.HasPath);
            if (warp.HasPath)
            {
                // Several paths may share the best cost.
                IEnumerable<CostedPath> cheapest = oracle.All().Where(path => path.Cost < best + 1e-4);
                Assert.Contains(cheapest, path => path.Pairs.SequenceEqual(warp.Path));
            }
            else
            {
                Assert.True(warp.Path.IsEmpty);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Sixteen_lanes_of_unequal_length_equal_one_pair_at_a_time(SlopeConstraint slope, WindowKind window)
    {
        Check.Property(6, random =>
        {
            Dtw dtw = Vary(random, slope, window);
            IFrameDistance distance = random.Pick(FrameDistances.Cosine, FrameDistances.Absolute, new PlainDistance());
            FeatureSequence test = random.Frames(random.Next(1, 40), 5);
            FeatureSequence[] references = Arrays.Of(random.Next(1, 40), _ => random.Frames(random.Next(1, 45), 5));
            bool[] wanted = Arrays.Of(references.Length, _ => random.Next(4) > 0);
            float[] costs = new float[references.Length];

            dtw.CreateBank(references, distance).Align(test, wanted, costs);

            float[] expected = Arrays.Of(references.Length, i => wanted[i] ? CostAlone(i) : float.PositiveInfinity);
            Check.Near(expected, costs);

            float CostAlone(int i) => dtw.Align(new DistanceGrid(test, references[i], distance)).Cost;
        });
    }

    [Fact]
    public void A_stretched_copy_costs_nothing()
    {
        var grid = new DistanceGrid(Signals.Scalars(1, 1, 5, 9), Signals.Scalars(1, 5, 5, 9), FrameDistances.Absolute);

        Warp warp = new Dtw().Align(grid, withPath: true);

        Assert.Equal(0, warp.Cost);
        Assert.Equal([new(0, 0), new(1, 0), new(2, 1), new(2, 2), new(3, 3)], warp.Path.AsEnumerable());
    }

    [Fact]
    public void An_empty_sequence_has_no_path()
    {
        var grid = new DistanceGrid(Signals.Scalars(), Signals.Scalars(1), FrameDistances.Absolute);

        Assert.False(new Dtw().Align(grid).HasPath);
    }

    /// <summary>An aligner with this slope and window, whose other settings are random.</summary>
    internal static Dtw Vary(Random random, SlopeConstraint slope, WindowKind window)
    {
        var steps = new StepPattern
        {
            Slope = slope,
            Weighting = (StepWeighting)random.Next(4),
            AverageWeights = random.Next(2) == 0,
        };
        var band = new WarpWindow { Kind = window, Radius = random.Next(5) };
        return new Dtw(steps, band) { TestSlack = MostlyNoSlack(), ReferenceSlack = MostlyNoSlack() };

        int MostlyNoSlack() => Math.Max(0, random.Next(-2, 3));
    }

    /// <summary>Has no kernel, is not symmetric, and cannot take a reference of zeros.</summary>
    private sealed class PlainDistance : IFrameDistance
    {
        public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference)
        {
            float sign = reference[1] / Math.Abs(reference[1]);
            return Math.Abs(test[0] - reference[0]) * (1 + sign / 2);
        }
    }
}
