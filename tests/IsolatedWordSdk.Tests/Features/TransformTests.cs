using IsolatedWordSdk.Features;
using MathNet.Numerics;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Features;

public class TransformTests
{
    [Fact]
    public void A_delta_is_the_slope_of_a_fitted_line()
    {
        Check.Property(10, random =>
        {
            const int Middle = 7;
            float[] values = random.Floats(15);
            int reach = random.Next(1, 5);
            double[] around = [.. values[(Middle - reach)..(Middle + reach + 1)]];
            double slope = Fit.Line(Generate.LinearRange(-reach, reach), around).B;

            FeatureSequence found = new Deltas { Reach = reach, Weight = 2 }.Apply(Scalars(values));

            Check.Near([values[Middle], 2 * slope], found[Middle].ToArray());
        });
    }

    [Fact]
    public void Normalization_centres_and_scales()
    {
        var normalization = new Normalization
        {
            MeanRemoval = 1,
            UnitLength = true,
            Weight = 2,
        };

        FeatureSequence found = normalization.Apply(FromRows([1, 1], [7, 9]));

        Check.Near([-1.2, -1.6, 1.2, 1.6], found.Values.ToArray());
    }

    [Fact]
    public void A_subset_keeps_the_named_values()
    {
        var subset = new FeatureSubset { Indices = [2, 0] };
        var outOfRange = new FeatureSubset { Indices = [3] };

        FeatureSequence found = subset.Apply(FromRows([1, 2, 3], [4, 5, 6]));

        Assert.Equal([3, 1, 6, 4], found.Values.ToArray());
        Check.Fails<InvalidOperationException>(() => outOfRange.Apply(FromRows([1, 2, 3])), "feature 3", "0 to 2");
    }

    [Fact]
    public void Linear_normalisation_gives_Mwangis_example()
    {
        float[] a = new Random(1).Floats(8);
        double[] expected =
        [
            a[0],
            0.6 * a[1] + 0.4 * a[2],
            0.2 * a[2] + 0.8 * a[3],
            0.8 * a[4] + 0.2 * a[5],
            0.4 * a[5] + 0.6 * a[6],
            a[7],
        ];

        FeatureSequence found = new LinearTimeNormalization { Frames = 6 }.Apply(Scalars(a));

        Check.Near(expected, found.Values.ToArray());
    }

    [Fact]
    public void Redundancy_removal_drops_the_smallest_changes()
    {
        var halving = new RedundancyRemoval { Compression = 0.5 };

        FeatureSequence ofSteps = halving.Apply(Scalars(0, 0.1f, 5, 5.2f, 9, 9));
        FeatureSequence ofConstant = halving.Apply(Scalars(1, 1, 1, 1));

        Assert.Equal([0, 5, 9], ofSteps.Values.ToArray());
        Assert.Equal(2, ofConstant.Count);
    }

    [Fact]
    public void Trace_segmentation_walks_the_trace_in_equal_steps()
    {
        FeatureSequence corner = FromRows([0, 0], [0, 0], [3, 4], [3, 4], [3, 9]);

        FeatureSequence euclidean = new TraceSegmentation { Segments = 4 }.Apply(corner);
        FeatureSequence absolute = new TraceSegmentation { Compression = 0.4, AbsoluteNorm = true }.Apply(corner);
        FeatureSequence individual = new TraceSegmentation { Segments = 3, Individual = true }.Apply(corner);

        Check.Near([0, 0, 1.5, 2, 3, 4, 3, 6.5, 3, 9], euclidean.Values.ToArray());
        Check.Near([0, 0, 18 / 7.0, 24 / 7.0, 3, 9], absolute.Values.ToArray());
        Check.Near([0.0, 0, 1, 3, 2, 6, 3, 9], individual.Values.ToArray());
    }

    [Fact]
    public void Trace_segmentation_ignores_how_long_each_sound_is_held()
    {
        Check.Property(20, random =>
        {
            FeatureSequence word = random.Frames(random.Next(1, 20), 3);
            int[][] heldFrames = Arrays.Of(word.Count, t => Enumerable.Repeat(t, random.Next(1, 5)).ToArray());
            FeatureSequence slow = word.Pick(heldFrames.Flatten());
            var trace = new TraceSegmentation { Individual = random.Next(2) == 0 };

            Check.Near(trace.Apply(word).Values.ToArray(), trace.Apply(slow).Values.ToArray(), 1e-3);
        });
    }
}
