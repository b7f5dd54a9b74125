using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;

namespace IsolatedWordSdk.Tests.Distances;

public class SpectralDistanceTests
{
    [Fact]
    public void Each_equals_its_integral_over_the_spectra()
    {
        Check.Property(15, random =>
        {
            AllPoleModel test = random.Model(6);
            AllPoleModel reference = random.Model(6);

            // The ratio of the spectra, and the same without the gains.
            double[] ratio = [.. test.Spectrum().Zip(reference.Spectrum(), (t, r) => t / r)];
            double[] shape = [.. ratio.Select(WithoutGains)];

            // A sharp peak may lie between the points, so it is looked for at the same ones.
            double[] atPoints = [.. test.Spectrum(1024).Zip(reference.Spectrum(1024), (t, r) => WithoutGains(t / r))];

            AssertMeasures(ratio.Average(Divergence), FrameDistances.ItakuraSaito);
            AssertMeasures(shape.Average(Divergence), FrameDistances.LikelihoodRatio);
            AssertMeasures(Math.Log(ratio.Average()) - ratio.Average(Math.Log), FrameDistances.Itakura);

            var meanAbsolute = new LogSpectralDistance { Norm = SpectralNorm.MeanAbsolute, Points = 512 };
            var peak = new LogSpectralDistance { Norm = SpectralNorm.Peak, Points = 1024 };
            var withGain = new LogSpectralDistance { IncludeGain = true, Points = 512 };
            AssertMeasures(shape.Average(AbsoluteLog), meanAbsolute);
            AssertMeasures(atPoints.Max(AbsoluteLog), peak);
            AssertMeasures(RootMeanSquareLog(ratio), withGain);

            float cepstral = FrameDistances.Cepstral.Measure(LongCepstrum(test), LongCepstrum(reference));
            Check.Near(RootMeanSquareLog(shape), cepstral, 1e-3);

            double WithoutGains(double value) => value * Math.Pow(reference.Gain / test.Gain, 2);

            void AssertMeasures(double expected, IFrameDistance distance) =>
                Check.Near(expected, distance.Measure(test.Frame(), reference.Frame()), 1e-3);
        });
    }

    [Theory]
    [InlineData(5, 0, 0)]
    [InlineData(10, 0, 4)]
    [InlineData(40, 0, 20)]
    [InlineData(5, 6, 0)]
    [InlineData(7, 6, 7)]
    [InlineData(22, 6, 20)]
    public void The_clipped_ratio_adds_Pans_energy_term(double decibels, double offset, double term)
    {
        Check.Property(8, random =>
        {
            float[] test = random.Model(2).Frame();
            float[] anyLevel = random.Model(2).Frame();
            float[] reference = anyLevel.Times(test[0] / anyLevel[0] * Math.Pow(10, -decibels / 10));

            float found = new ClippedRatioDistance { EnergyOffset = offset }.Measure(test, reference);

            double clipped = Math.Min(2.5, FrameDistances.LikelihoodRatio.Measure(test, reference));
            Check.Near(clipped + 0.1 * term, found);
        });
    }

    [Fact]
    public void Every_distance_is_the_same_on_the_kernels_as_pair_by_pair()
    {
        var random = new Random(1);
        IEnumerable<IFrameDistance> defaults = StageCatalog
            .Entries.Select(entry => entry.Create())
            .OfType<IFrameDistance>();
        IFrameDistance[] all = [.. defaults, new LogSpectralDistance { Norm = SpectralNorm.Peak }];

        Assert.All(all, distance =>
        {
            FeatureKind kind = distance is CepstralDistance ? FeatureKind.Cepstrum : FeatureKind.Autocorrelation;
            float[][] rows = Arrays.Of(19, _ => random.Model().Frame());
            var frames = new FeatureSequence(new FeatureFormat(kind, 9), rows.Flatten());

            float[] found = new DistanceGrid(frames, frames, distance).ComputeAll().ToArray();

            IEnumerable<float> pairByPair =
                from test in rows
                from reference in rows
                select distance.Measure(test, reference);
            Check.Near(pairByPair, found, 1e-3);
            Assert.All(rows, frame => Assert.InRange(distance.Measure(frame, frame), 0, 1e-3));
        });
    }

    [Fact]
    public void Build_names_each_stage_that_does_not_fit()
    {
        var symmetricSearch = new GraphSearch { Steps = StepPattern.Symmetric() };
        var matcher = new FusedMatcher
        {
            First = new FixedLengthMatcher(),
            Second = new TemplateMatcher(symmetricSearch),
        };
        RecognizerBuilder builder = TestData
            .Builder()
            .UseFrontEnd(new MfccFrontEnd())
            .UseDistance(FrameDistances.ItakuraSaito)
            .UseMatcher(matcher);

        Check.Fails<InvalidOperationException>(
            () => builder.Build(),
            "Itakura-Saito distance compares all-pole models",
            "same number of frames",
            "Symmetric weights"
        );
    }

    private static double Divergence(double ratio) => ratio - Math.Log(ratio) - 1;

    private static double AbsoluteLog(double ratio) => Math.Abs(Math.Log(ratio));

    private static double RootMeanSquareLog(double[] ratios) =>
        Math.Sqrt(ratios.Average(ratio => Math.Pow(Math.Log(ratio), 2)));

    /// <summary>Without the gain's term, and so long that the rest is negligible.</summary>
    private static float[] LongCepstrum(AllPoleModel model) =>
        [.. model.ToCepstrum(400).Skip(1).Select(value => (float)value)];
}
