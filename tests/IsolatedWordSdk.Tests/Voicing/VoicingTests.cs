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
    private static readonly IVoicingClassifier[] Classifiers =
    [
        new FuzzyVoicingClassifier(),
        new GaussianVoicingClassifier(),
    ];

    [Fact]
    public void Membership_functions_pass_through_their_defining_points()
    {
        double[] rising = [0, 2, 3, 4, 5, 6, 9];
        Assert.Equal([0, 0, 0.125, 0.5, 0.875, 1, 1], rising.Select(y => Membership.S(y, 2, 6)));

        double[] falling = [2, 3, 6];
        Assert.Equal([1, 0.875, 0], falling.Select(y => Membership.S(y, 6, 2)));

        double[] acrossThePeak = [6, 8, 10, 12, 14];
        Assert.Equal([0, 0.5, 1, 0.5, 0], acrossThePeak.Select(y => Membership.Pi(y, 10, 4)));
    }

    [Fact]
    public void The_parameters_of_a_tone_and_of_a_known_filter_are_those_of_theory()
    {
        const double Hertz = 1010;
        const int AnalysisRate = 8000;
        VoicingParameters tone = VoicingParameters.Measure(Tone(Hertz, 0.2).ToClip())[9];
        Check.Near(2 * Hertz / AnalysisRate, tone.ZeroCrossings, 0.015);
        Check.Near(0, tone.LogEnergy / 10, 0.015);
        Check.Near(Math.Cos(2 * Math.PI * Hertz / AnalysisRate), tone.Correlation, 0.015);

        const double Pole = -0.8;
        float[] filtered = AllPoleModel.FromPredictor([Pole]).Filter(Noise(3, 0.05, rate: AnalysisRate));
        VoicingParameters[] frames = [.. VoicingParameters.Measure(filtered.ToClip(AnalysisRate))];
        Check.Near(Pole, frames.Average(frame => frame.FirstPredictor), 0.08);
        Check.Near(-10 * Math.Log10(1 - Pole * Pole), frames.Average(frame => frame.PredictionGain), 0.2);
    }

    [Theory]
    [InlineData(8000, 1)]
    [InlineData(44100, 0.003)]
    public void The_defaults_work_at_any_level_and_rate(int rate, double gain)
    {
        float[] samples = Join(Silence(0.5), Hiss, Vowel, Silence(0.5)).Plus(Noise(2, 1e-3));
        AudioClip clip = samples.Times(gain).ToClip().Resample(rate);

        Assert.All(Classifiers, classifier =>
        {
            // A frame from the middle of each part.
            VoicingGrades[] grades = [.. classifier.Classify(clip)];
            Assert.Equal(VoicingClass.Silence, grades[20].Class);
            Assert.Equal(VoicingClass.Unvoiced, grades[65].Class);
            Assert.Equal(VoicingClass.Voiced, grades[95].Class);
            Assert.Equal(VoicingClass.Silence, grades[140].Class);

            var endpointer = new VoicingEndpointer { Classifier = classifier };
            (TimeSpan start, TimeSpan end) = endpointer.FindSpeech(clip).Value;
            Check.Near(0.46, start.TotalSeconds, 0.04);
            Check.Near(1.14, end.TotalSeconds, 0.04);
            Assert.Null(endpointer.FindSpeech(Noise(1, gain / 10).ToClip()));
        });
    }

    [Fact]
    public void Both_learn_classes_that_the_defaults_do_not_know()
    {
        var training = Blobs(new Random(1));
        var test = Blobs(new Random(2));

        IVoicingClassifier[] trained =
        [
            FuzzyVoicingClassifier.Train(training),
            GaussianVoicingClassifier.Train(training),
        ];

        foreach (IVoicingClassifier classifier in trained)
        {
            int right = test.Count(pair => classifier.Classify(pair.Frame).Class == pair.Class);
            Assert.InRange(right, 0.95 * test.Length, test.Length);
        }

        var withoutSilence = training.Where(pair => pair.Class != VoicingClass.Silence);
        Check.Fails<ArgumentException>(
            () => GaussianVoicingClassifier.Train(withoutSilence),
            "0 frames of the class Silence"
        );
    }

    [Fact]
    public void Gaussian_grades_are_the_posteriors_of_the_full_densities()
    {
        var training = Blobs(new Random(1));
        var probe = new VoicingParameters(1, 3, 1, 2, 1);
        var classes = training.GroupBy(pair => pair.Class, pair => ToVector(pair.Frame));
        double[] densities = [.. classes.Select(points => Density([.. points], ToVector(probe)))];

        VoicingGrades grades = GaussianVoicingClassifier.Train(training).Classify(probe);

        double[] posteriors = [grades.Voiced, grades.Unvoiced, grades.Silence];
        Check.Near(densities.Select(density => density / densities.Sum()), posteriors);
    }

    [Fact]
    public void By_distance_alone_the_class_is_the_nearest_by_equation_6_16()
    {
        var training = Blobs(new Random(1));
        var classes = training.GroupBy(pair => pair.Class, pair => ToVector(pair.Frame)).ToArray();
        GaussianVoicingClassifier trained = GaussianVoicingClassifier.Train(training) with { ByDistanceAlone = true };

        Check.Property(200, random =>
        {
            double Draw() => 4 * random.NextDouble();
            var frame = new VoicingParameters(Draw(), Draw(), Draw(), Draw(), Draw());

            // A density over its own peak is exp(−d / 2).
            double Nearness(Vector<double>[] points) =>
                Density(points, ToVector(frame)) / Density(points, points.Aggregate((a, b) => a + b) / points.Length);

            Assert.Equal(classes.MaxBy(points => Nearness([.. points])).Key, trained.Classify(frame).Class);
        });
    }

    [Fact]
    public void Without_smoothing_each_frame_has_its_own_grades()
    {
        AudioClip clip = Join(Silence(0.2), Hiss, Vowel).Plus(Noise(0.8, 1e-3)).ToClip();
        IVoicingClassifier[] unsmoothed = [FuzzyVoicingClassifier.Thesis, GaussianVoicingClassifier.Thesis];

        Assert.All(unsmoothed, classifier =>
            Assert.Equal(VoicingParameters.Measure(clip).Select(classifier.Classify), classifier.Classify(clip))
        );
        Assert.All(Classifiers, classifier =>
            Assert.NotEqual(VoicingParameters.Measure(clip).Select(classifier.Classify), classifier.Classify(clip))
        );
    }

    [Fact]
    public void Bridles_segmentation_is_the_best_of_all_cuts()
    {
        Check.Property(40, random =>
        {
            FeatureSequence frames = random.Frames(random.Next(1, 11), 2);
            int regions = random.Next(1, frames.Count + 1);
            int[][] cuts = [.. AllCuts(frames.Count, regions)];

            int[] found = [.. OptimalSegmentation.FindBoundaries(frames, regions, FrameDistances.Absolute)];

            Assert.Contains(found, cuts);
            Check.Near(cuts.Min(Error), Error(found));

            double Error(int[] edges) => edges.Zip(edges.Skip(1), (from, to) => Scatter(frames.Rows()[from..to])).Sum();
        });
    }

    [Fact]
    public void A_pattern_names_the_four_regions()
    {
        AudioClip word = Join(Hiss, Vowel, Silence(0.2), Hiss).ToClip();
        AudioClip nothing = Silence(0.01).ToClip();

        Assert.Equal("UVSU", VoicingPattern.Of(word, Classifiers[0]).ToString());
        Assert.Equal("SSSS", VoicingPattern.Of(nothing, Classifiers[0]).ToString());
    }

    [Fact]
    public void Voicing_tells_apart_words_that_a_codebook_cannot()
    {
        float[] gap = Silence(0.15);
        AudioClip six = Join(Hiss, Vowel, gap, Hiss).ToClip();
        AudioClip extra = Join(Vowel, gap, Hiss, Vowel).ToClip();
        AudioClip test = Join(Vowel[..3200], gap, Hiss, Vowel).ToClip();
        var biased = new FirstWordWins();
        var parallel = new ParallelVoicingMatcher { Matcher = biased };
        var firstPass = new PreselectingMatcher { Preselector = new VoicingPreselector(), Matcher = biased };

        Assert.Equal("six", Build(biased).BestWord(test));
        Assert.Equal("extra", Build(parallel).BestWord(test));
        Assert.Equal("extra", Build(firstPass).BestWord(test));

        Assert.Contains("UseVoicing", parallel.FindProblems(new LpcFrontEnd().GetFormat(8000)).Single());

        Recognizer Build(IMatcher matcher) =>
            new RecognizerBuilder()
                .UsePreset("lpc-vq-split-vus")
                .UseEndpointer(new WholeClipEndpointer())
                .UseMatcher(matcher)
                .Enroll("six", six)
                .Enroll("extra", extra)
                .Build();
    }

    private static Vector<double> ToVector(VoicingParameters frame) => Vector<double>.Build.Dense(5, i => frame[i]);

    /// <summary>The density of the Gaussian that fits some points, apart from a constant factor.</summary>
    private static double Density(Vector<double>[] points, Vector<double> at)
    {
        Vector<double> mean = points.Aggregate((a, b) => a + b) / points.Length;
        IEnumerable<Matrix<double>> products = points.Select(point => (point - mean).OuterProduct(point - mean));
        Matrix<double> covariance = products.Aggregate((a, b) => a + b) / points.Length;

        Vector<double> offset = at - mean;
        double squaredDistance = offset * covariance.Inverse() * offset;
        return Math.Exp(-squaredDistance / 2) / Math.Sqrt(covariance.Determinant());
    }

    /// <summary>The edges of every way to cut so many frames into so many regions.</summary>
    private static IEnumerable<int[]> AllCuts(int frames, int regions)
    {
        // Each bit says whether there is a cut after that frame.
        for (int bits = 0; bits < 1 << (frames - 1); bits++)
        {
            if (int.PopCount(bits) == regions - 1)
            {
                IEnumerable<int> inner = Enumerable.Range(1, frames - 1).Where(i => (bits >> (i - 1) & 1) == 1);
                yield return [0, .. inner, frames];
            }
        }
    }

    /// <summary>The summed distances of frames of two values from their mean.</summary>
    private static float Scatter(float[][] region)
    {
        float[] mean = [region.Average(frame => frame[0]), region.Average(frame => frame[1])];
        return region.Sum(frame => FrameDistances.Absolute.Measure(frame, mean));
    }

    /// <summary>A round cloud of frames for each class, in places that have nothing to do with speech.</summary>
    private static (VoicingParameters Frame, VoicingClass Class)[] Blobs(Random random)
    {
        return Arrays.Of(300, i => (Frame(i % 3), (VoicingClass)(i % 3)));

        VoicingParameters Frame(int blob)
        {
            double[] values = Arrays.Of(5, parameter => 2 * ((blob + parameter) % 3) + random.Gaussian());
            return new VoicingParameters(values[0], values[1], values[2], values[3], values[4]);
        }
    }

    private sealed class FirstWordWins : IMatcher, IWordModels
    {
        public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) => this;

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            costs[0] = wanted[0] ? 1 : float.PositiveInfinity;
            costs[1] = wanted[1] ? 2 : float.PositiveInfinity;
        }
    }
}
