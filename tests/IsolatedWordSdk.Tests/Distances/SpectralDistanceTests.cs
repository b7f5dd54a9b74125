using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Storage;

namespace IsolatedWordSdk.Tests.Distances;

public class SpectralDistanceTests
{
    [Fact]
    public void Each_equals_its_integral_over_the_spectra() => Check.Property(15, random =>
    {
        (AllPoleModel test, AllPoleModel reference) = (random.Model(6), random.Model(6));
        double[] ratio = [.. test.Spectrum().Zip(reference.Spectrum(), (t, r) => t / r)], shape = [.. ratio.Select(value => value * Math.Pow(reference.Gain / test.Gain, 2))];
        void Is(double expected, IFrameDistance distance, double tolerance = 1e-3) => Check.Near(expected, distance.Measure(test.Frame(), reference.Frame()), tolerance);

        Is(ratio.Average(x => x - Math.Log(x) - 1), FrameDistances.ItakuraSaito);
        Is(shape.Average(x => x - Math.Log(x) - 1), FrameDistances.LikelihoodRatio);
        Is(Math.Log(ratio.Average()) - ratio.Average(Math.Log), FrameDistances.Itakura);
        Is(shape.Average(x => Math.Abs(Math.Log(x))), new LogSpectralDistance { Norm = SpectralNorm.MeanAbsolute, Points = 512 });
        Is(shape.Max(x => Math.Abs(Math.Log(x))), new LogSpectralDistance { Norm = SpectralNorm.Peak, Points = 1024 }, 0.01);
        Is(Math.Sqrt(ratio.Average(x => Math.Pow(Math.Log(x), 2))), new LogSpectralDistance { IncludeGain = true, Points = 512 });

        static float[] Cepstrum(AllPoleModel model) => [.. model.ToCepstrum(400).Skip(1).Select(value => (float)value)];
        Check.Near(Math.Sqrt(shape.Average(x => Math.Pow(Math.Log(x), 2))), FrameDistances.Cepstral.Measure(Cepstrum(test), Cepstrum(reference)), 1e-3);
    });

    [Theory]
    [InlineData(5, 0, 0)]
    [InlineData(10, 0, 4)]
    [InlineData(40, 0, 20)]
    [InlineData(5, 6, 0)]
    [InlineData(7, 6, 7)]
    [InlineData(22, 6, 20)]
    public void The_clipped_ratio_adds_Pans_energy_term(double decibels, double offset, double term) => Check.Property(8, random =>
    {
        float[] test = random.Model(2).Frame(), reference = random.Model(2).Frame();
        reference = reference.Times(test[0] / reference[0] * Math.Pow(10, -decibels / 10));
        Check.Near(Math.Min(2.5, FrameDistances.LikelihoodRatio.Measure(test, reference)) + 0.1 * term, new ClippedRatioDistance { EnergyOffset = offset }.Measure(test, reference));
    });

    [Fact]
    public void Every_distance_is_the_same_on_the_kernels_as_pair_by_pair()
    {
        var random = new Random(1);
        IEnumerable<IFrameDistance> all = [.. StageCatalog.Entries.Select(entry => entry.Create()).OfType<IFrameDistance>(), new LogSpectralDistance { Norm = SpectralNorm.Peak }];
        Assert.All(all, distance =>
        {
            var format = new FeatureFormat(distance is CepstralDistance ? FeatureKind.Cepstrum : FeatureKind.Autocorrelation, 9);
            var frames = new FeatureSequence(format, Enumerable.Range(0, 19).SelectMany(_ => random.Model().Frame()).ToArray());
            Check.Near(frames.Rows().SelectMany(a => frames.Rows().Select(b => distance.Measure(a, b))), new DistanceGrid(frames, frames, distance).ComputeAll().ToArray(), 1e-3);
            Assert.All(frames.Rows(), frame => Assert.InRange(distance.Measure(frame, frame), 0, 1e-3));
        });
    }

    [Fact]
    public void Build_names_each_stage_that_does_not_fit() => Check.Fails<InvalidOperationException>(
        () => TestData.Builder().UseFrontEnd(new MfccFrontEnd()).UseDistance(FrameDistances.ItakuraSaito)
            .UseMatcher(new FusedMatcher { First = new FixedLengthMatcher(), Second = new TemplateMatcher(new GraphSearch { Steps = StepPattern.Symmetric() }) }).Build(),
        "Itakura-Saito distance compares all-pole models", "same number of frames", "Symmetric weights");
}
