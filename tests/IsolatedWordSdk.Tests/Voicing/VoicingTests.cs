using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;
using MathNet.Numerics.LinearAlgebra;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Voicing;

public class VoicingTests
{
    private static readonly float[] Vowel = Tone(250, 0.3).Plus(Tone(625, 0.3)).Plus(Tone(1125, 0.3, amplitude: 0.05));
    private static readonly float[] Hiss = AllPoleModel.FromPredictor([0.4, -0.7]).Filter(Noise(0.3, 0.02));
    private static readonly IVoicingClassifier[] Classifiers = [new FuzzyVoicingClassifier(), new GaussianVoicingClassifier()];

    [Fact]
    public void Membership_functions_pass_through_their_defining_points()
    {
        Assert.Equal([0, 0, 0.125, 0.5, 0.875, 1, 1], new double[] { 0, 2, 3, 4, 5, 6, 9 }.Select(y => Membership.S(y, 2, 6)));
        Assert.Equal([1, 0.875, 0], new double[] { 2, 3, 6 }.Select(y => Membership.S(y, 6, 2)));
        Assert.Equal([0, 0.5, 1, 0.5, 0], new double[] { 6, 8, 10, 12, 14 }.Select(y => Membership.Pi(y, 10, 4)));
    }

    [Fact]
    public void The_parameters_of_a_tone_and_of_a_known_filter_are_those_of_theory()
    {
        VoicingParameters tone = VoicingParameters.Measure(Tone(1010, 0.2).ToClip())[9];
        Check.Near([2 * 1010 / 8000.0, 0, Math.Cos(2 * Math.PI * 1010 / 8000)], (double[])[tone.ZeroCrossings, tone.LogEnergy / 10, tone.Correlation], 0.015);
        VoicingParameters[] frames = [.. VoicingParameters.Measure(AllPoleModel.FromPredictor([-0.8]).Filter(Noise(3, 0.05, rate: 8000)).ToClip(8000))];
        Check.Near(-0.8, frames.Average(frame => frame.FirstPredictor), 0.08);
        Check.Near(-10 * Math.Log10(1 - 0.64), frames.Average(frame => frame.PredictionGain), 0.2);
    }

    [Theory]
    [InlineData(8000, 1)]
    [InlineData(44100, 0.003)]
    public void The_defaults_work_at_any_level_and_rate(int rate, double gain) => Assert.All(Classifiers, classifier =>
    {
        AudioClip clip = ((float[])[.. Silence(0.5), .. Hiss, .. Vowel, .. Silence(0.5)]).Plus(Noise(2, 1e-3)).Times(gain).ToClip().Resample(rate);
        VoicingGrades[] grades = [.. classifier.Classify(clip)];
        Assert.Equal([VoicingClass.Silence, VoicingClass.Unvoiced, VoicingClass.Voiced, VoicingClass.Silence], new[] { 20, 65, 95, 140 }.Select(t => grades[t].Class));
        (TimeSpan start, TimeSpan end) = new VoicingEndpointer { Classifier = classifier }.FindSpeech(clip).Value;
        Check.Near([0.46, 1.14], (double[])[start.TotalSeconds, end.TotalSeconds], 0.04);
        Assert.Null(new VoicingEndpointer { Classifier = classifier }.FindSpeech(Noise(1, gain / 10).ToClip()));
    });

    [Fact]
    public void Both_learn_classes_that_the_defaults_do_not_know()
    {
        (VoicingParameters Frame, VoicingClass Class)[] training = Blobs(new Random(1)), test = Blobs(new Random(2));
        Assert.All<IVoicingClassifier>(
            [FuzzyVoicingClassifier.Train(training), GaussianVoicingClassifier.Train(training)],
            classifier => Assert.InRange(test.Count(pair => classifier.Classify(pair.Frame).Class == pair.Class), 0.95 * test.Length, test.Length));
        Check.Fails<ArgumentException>(() => GaussianVoicingClassifier.Train(training.Where(pair => pair.Class != VoicingClass.Silence)), "0 frames of the class Silence");
    }

    [Fact]
    public void Gaussian_grades_are_the_posteriors_of_the_full_densities()
    {
        (VoicingParameters Frame, VoicingClass Class)[] training = Blobs(new Random(1));
        var probe = new VoicingParameters(1, 3, 1, 2, 1);
        double[] densities = [.. training.GroupBy(pair => pair.Class, pair => ToVector(pair.Frame)).Select(own =>
        {
            Vector<double> mean = own.Aggregate((a, b) => a + b) / own.Count(), offset = ToVector(probe) - mean;
            Matrix<double> covariance = own.Select(x => (x - mean).OuterProduct(x - mean)).Aggregate((a, b) => a + b) / own.Count();
            return Math.Exp(-(offset * covariance.Inverse() * offset) / 2) / Math.Sqrt(covariance.Determinant());
        })];
        VoicingGrades grades = GaussianVoicingClassifier.Train(training).Classify(probe);
        Check.Near(densities.Select(density => density / densities.Sum()), (double[])[grades.Voiced, grades.Unvoiced, grades.Silence]);
    }

    [Fact]
    public void Bridles_segmentation_is_the_best_of_all_cuts() => Check.Property(40, random =>
    {
        FeatureSequence frames = random.Frames(random.Next(1, 11), 2);
        int regions = random.Next(1, frames.Count + 1);
        double Error(int[] edges) => edges.Zip(edges.Skip(1), (from, to) => frames.Rows()[from..to])
            .Sum(region => region.Sum(frame => FrameDistances.Absolute.Measure(frame, [region.Average(x => x[0]), region.Average(x => x[1])])));
        IEnumerable<int[]> cuts = Enumerable.Range(0, 1 << (frames.Count - 1)).Where(bits => int.PopCount(bits) == regions - 1)
            .Select(bits => (int[])[0, .. Enumerable.Range(1, frames.Count - 1).Where(i => (bits >> (i - 1) & 1) == 1), frames.Count]);

        int[] found = [.. OptimalSegmentation.FindBoundaries(frames, regions, FrameDistances.Absolute)];

        Assert.Contains(found, cuts);
        Check.Near(cuts.Min(Error), Error(found));
    });

    [Fact]
    public void A_pattern_names_the_four_regions()
    {
        Assert.Equal("UVSU", VoicingPattern.Of(((float[])[.. Hiss, .. Vowel, .. Silence(0.2), .. Hiss]).ToClip(), Classifiers[0]).ToString());
        Assert.Equal("SSSS", VoicingPattern.Of(Silence(0.01).ToClip(), Classifiers[0]).ToString());
    }

    [Fact]
    public void Voicing_tells_apart_words_that_a_codebook_cannot()
    {
        float[] gap = Silence(0.15);
        Recognizer Build(IMatcher matcher) => new RecognizerBuilder().UsePreset("lpc-vq-split-vus").UseEndpointer(new WholeClipEndpointer()).UseMatcher(matcher)
            .Enroll("six", ((float[])[.. Hiss, .. Vowel, .. gap, .. Hiss]).ToClip()).Enroll("extra", ((float[])[.. Vowel, .. gap, .. Hiss, .. Vowel]).ToClip()).Build();
        AudioClip test = ((float[])[.. Vowel[..3200], .. gap, .. Hiss, .. Vowel]).ToClip();
        IMatcher biased = new FirstWordWins();

        Assert.Equal("six", Build(biased).Recognize(test).Alternatives[0].Word);
        Assert.Equal("extra", Build(new ParallelVoicingMatcher { Matcher = biased }).Recognize(test).Alternatives[0].Word);
        Assert.Equal("extra", Build(new PreselectingMatcher { Preselector = new VoicingPreselector(), Matcher = biased }).Recognize(test).Alternatives[0].Word);
        Check.Fails<InvalidOperationException>(() => TestData.Builder().UsePreselector(new VoicingPreselector()).Build(), "UseVoicing");
    }

    private static Vector<double> ToVector(VoicingParameters frame) => Vector<double>.Build.Dense(5, i => frame[i]);

    private static (VoicingParameters, VoicingClass)[] Blobs(Random random) => [.. Enumerable.Range(0, 300).Select(i =>
    {
        double Near(int parameter) => 2 * ((i + parameter) % 3) + random.Gaussian();
        return (new VoicingParameters(Near(0), Near(1), Near(2), Near(3), Near(4)), (VoicingClass)(i % 3));
    })];

    private sealed class FirstWordWins : IMatcher, IWordModels
    {
        public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) => this;

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) => (costs[0], costs[1]) = (wanted[0] ? 1 : float.PositiveInfinity, wanted[1] ? 2 : float.PositiveInfinity);
    }
}
