using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Evaluation;

public class EvaluationTests
{
    /// <summary>Three speakers, two words and three takes, with paths such as "bx1".</summary>
    private static readonly Recording[] Grid =
    [
        .. from speaker in "abc"
        from word in "xy"
        from take in "123"
        select new Recording($"{speaker}{word}{take}", $"{word}") { Speaker = $"{speaker}" },
    ];

    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(0, 20, 0, 0.1611)]
    [InlineData(1, 29, 0.0061, 0.1718)]
    public void The_interval_is_that_of_Newcombes_examples(int count, int total, double low, double high)
    {
        var rate = new Rate(count, total);

        Check.Near(low, rate.Interval.Low);
        Check.Near(high, rate.Interval.High);
    }

    [Fact]
    public void First_takes_are_split_within_each_speaker()
    {
        Split split = Split.FirstTakes(Grid, 2)[1];

        Assert.Equal(["bx1", "bx2", "by1", "by2"], split.Enrollment.Select(recording => recording.Path));
        Assert.Equal(["bx3", "by3"], split.Test.Select(recording => recording.Path));
        Check.Fails<ArgumentException>(() => Split.FirstTakes(Grid, 3), "3 takes");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    public void Every_speaker_is_tested_once_by_a_model_without_them(int mostSplits)
    {
        Split[] splits = [.. Split.LeaveSpeakersOut(Grid, mostSplits)];

        IEnumerable<Recording> tested = splits.SelectMany(split => split.Test);
        Assert.Equal(Math.Min(3, mostSplits), splits.Length);
        Assert.Equal(Grid, tested.OrderBy(recording => recording.Path, StringComparer.Ordinal));
        Assert.All(splits, split => Assert.Empty(Speakers(split.Enrollment).Intersect(Speakers(split.Test))));

        static IEnumerable<string> Speakers(IEnumerable<Recording> recordings) =>
            recordings.Select(recording => recording.Speaker);
    }

    [Fact]
    public void A_report_counts_each_kind_of_outcome()
    {
        var right = new Recording(TestData.PathOf("play"), "play");
        var wrong = new Recording(TestData.PathOf("stop"), "play");
        var notEnrolled = new Recording(TestData.PathOf("next"), "other");
        var missing = new Recording("gone.wav", "play");

        EvaluationReport report = Evaluator.Evaluate(TestData.Recognizer, [right, wrong, notEnrolled, missing]);

        Assert.Equal(new Rate(1, 2), report.Accuracy);
        Assert.Equal(new Rate(1, 2), report.AcceptedRight);
        Assert.Equal(new Rate(1, 2), report.AcceptedWrong);
        Assert.Equal(new Rate(0, 2), report.Rejected);
        Assert.Equal(new Rate(1, 1), report.FalseAccepts);
        Assert.Equal(new Confusion("play", "stop", 1), Assert.Single(report.Confusions));
        Assert.Contains("gone.wav", Assert.Single(report.Errors), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Both_searches_find_the_best_subset_of_independent_features(bool addOn)
    {
        Check.Property(10, random =>
        {
            float[] harm = random.Floats(9);
            IEnumerable<int> leastHarmful = Enumerable.Range(0, 9).OrderBy(i => harm[i]).Take(4);

            var found = FeatureSelection.Search(9, 4, addOn, subset => subset.Sum(i => harm[i]));

            Assert.Equal(leastHarmful.Order(), found);
        });
    }

    [Fact]
    public void A_selected_subset_drops_a_useless_feature_and_goes_into_the_builder()
    {
        // Pitch tells the voices apart, not the words, and its hertz swamp the cepstra.
        var cepstra = new MfccFrontEnd { Coefficients = 3, DeltaWeight = 0 };
        Pipeline pipeline = Preset.Named("mfcc-dtw").Pipeline with
        {
            FrontEnd = new Concatenation(cepstra, new PitchFrontEnd()),
            Distance = FrameDistances.Euclidean,
        };
        var split = new Split(Recordings.Labeled(TestData.Enroll), Recordings.Labeled(TestData.Test));

        FeatureSubset knockedOut = FeatureSelection.KnockOut(pipeline, split, 4);
        FeatureSubset addedOn = FeatureSelection.AddOn(pipeline, split, 3);

        Assert.Equal([0, 1, 2, 3], knockedOut.Indices.AsEnumerable());
        Recognizer small = TestData.Builder().UsePipeline(pipeline).UseFrontEnd(addedOn).Build();
        EvaluationReport report = Evaluator.Evaluate(small.Reloaded(), split.Test);
        Assert.InRange(report.Accuracy.Value, 0.9, 1);
    }
}
