using IsolatedWordSdk.Features;
using MathNet.Numerics;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Features;

public class TransformTests
{
    [Fact]
    public void A_delta_is_the_slope_of_a_fitted_line() => Check.Property(10, random =>
    {
        (float[] values, int reach) = (random.Floats(15), random.Next(1, 5));
        double slope = Fit.Line(Generate.LinearRange(-reach, reach), [.. values[(7 - reach)..(8 + reach)].Select(value => (double)value)]).B;
        Check.Near([values[7], 2 * slope], new Deltas { Reach = reach, Weight = 2 }.Apply(Sequence(1, values))[7].ToArray());
    });

    [Fact]
    public void Normalization_centres_and_scales() =>
        Check.Near([-1.2, -1.6, 1.2, 1.6], new Normalization { MeanRemoval = 1, UnitLength = true, Weight = 2 }.Apply(Sequence(2, 1, 1, 7, 9)).Values.ToArray());

    [Fact]
    public void A_subset_keeps_the_named_values()
    {
        Assert.Equal([3, 1, 6, 4], new FeatureSubset { Indices = [2, 0] }.Apply(Sequence(3, 1, 2, 3, 4, 5, 6)).Values.ToArray());
        Check.Fails<InvalidOperationException>(() => new FeatureSubset { Indices = [3] }.Apply(Sequence(3, 1, 2, 3)), "feature 3", "0 to 2");
    }

    [Fact]
    public void Linear_normalisation_gives_Mwangis_example()
    {
        float[] a = new Random(1).Floats(8);
        Check.Near(
            [a[0], 0.6 * a[1] + 0.4 * a[2], 0.2 * a[2] + 0.8 * a[3], 0.8 * a[4] + 0.2 * a[5], 0.4 * a[5] + 0.6 * a[6], a[7]],
            new LinearTimeNormalization { Frames = 6 }.Apply(Sequence(1, a)).Values.ToArray());
    }

    [Fact]
    public void Redundancy_removal_drops_the_smallest_changes()
    {
        Assert.Equal([0, 5, 9], new RedundancyRemoval { Compression = 0.5 }.Apply(Sequence(1, 0, 0.1f, 5, 5.2f, 9, 9)).Values.ToArray());
        Assert.Equal(2, new RedundancyRemoval { Compression = 0.5 }.Apply(Sequence(1, 1, 1, 1, 1)).Count);
    }

    [Fact]
    public void Trace_segmentation_walks_the_trace_in_equal_steps()
    {
        FeatureSequence corner = Sequence(2, 0, 0, 0, 0, 3, 4, 3, 4, 3, 9);
        Check.Near([0, 0, 1.5, 2, 3, 4, 3, 6.5, 3, 9], new TraceSegmentation { Segments = 4 }.Apply(corner).Values.ToArray());
        Check.Near([0, 0, 18 / 7.0, 24 / 7.0, 3, 9], new TraceSegmentation { Compression = 0.4, AbsoluteNorm = true }.Apply(corner).Values.ToArray());
        Check.Near([0.0, 0, 1, 3, 2, 6, 3, 9], new TraceSegmentation { Segments = 3, Individual = true }.Apply(corner).Values.ToArray());
    }

    [Fact]
    public void Trace_segmentation_ignores_how_long_each_sound_is_held() => Check.Property(20, random =>
    {
        FeatureSequence word = random.Frames(random.Next(1, 20), 3), slow = word.Pick([.. Enumerable.Range(0, word.Count).SelectMany(t => Enumerable.Repeat(t, random.Next(1, 5)))]);
        var trace = new TraceSegmentation { Individual = random.Next(2) == 0 };
        Check.Near(trace.Apply(word).Values.ToArray(), trace.Apply(slow).Values.ToArray(), 1e-3);
    });
}
