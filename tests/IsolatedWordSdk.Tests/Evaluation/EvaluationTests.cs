using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Evaluation;

public class EvaluationTests
{
    private static readonly Recording[] Grid =
        [.. from speaker in "abc" from word in "xy" from take in "123" select new Recording($"{speaker}{word}{take}", $"{word}") { Speaker = $"{speaker}" }];

    [Theory]
    [InlineData(81, 263, 0.2553, 0.3662)]
    [InlineData(0, 20, 0, 0.1611)]
    [InlineData(1, 29, 0.0061, 0.1718)]
    public void The_interval_is_that_of_Newcombes_examples(int count, int total, double low, double high) =>
        Check.Near([low, high], (double[])[new Rate(count, total).Interval.Low, new Rate(count, total).Interval.High]);

    [Fact]
    public void First_takes_are_split_within_each_speaker()
    {
        Split split = Split.FirstTakes(Grid, 2)[1];
        Assert.Equal("bx1 bx2 by1 by2 | bx3 by3", $"{string.Join(' ', split.Enrollment.Select(r => r.Path))} | {string.Join(' ', split.Test.Select(r => r.Path))}");
        Check.Fails<ArgumentException>(() => Split.FirstTakes(Grid, 3), "3 takes");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    public void Every_speaker_is_tested_once_by_a_model_without_them(int mostSplits)
    {
        Split[] splits = [.. Split.LeaveSpeakersOut(Grid, mostSplits)];
        Assert.Equal(Math.Min(3, mostSplits), splits.Length);
        Assert.Equal(Grid, splits.SelectMany(split => split.Test).OrderBy(recording => recording.Path, StringComparer.Ordinal));
        Assert.All(splits, split => Assert.Empty(split.Enrollment.Select(r => r.Speaker).Intersect(split.Test.Select(r => r.Speaker))));
    }

    [Fact]
    public void A_report_counts_each_kind_of_outcome()
    {
        Recording[] test = [new(TestData.PathOf("play"), "play"), new(TestData.PathOf("stop"), "play"), new(TestData.PathOf("next"), "other"), new("gone.wav", "play")];
        EvaluationReport report = Evaluator.Evaluate(TestData.Recognizer, test);
        Assert.Equal([new(1, 2), new(1, 2), new(1, 2), new(0, 2), new Rate(1, 1)], [report.Accuracy, report.AcceptedRight, report.AcceptedWrong, report.Rejected, report.FalseAccepts]);
        Assert.Equal(new Confusion("play", "stop", 1), Assert.Single(report.Confusions));
        Assert.Contains("gone.wav", Assert.Single(report.Errors), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Both_searches_find_the_best_subset_of_independent_features(bool addOn) => Check.Property(10, random =>
    {
        float[] harm = random.Floats(9);
        Assert.Equal(Enumerable.Range(0, 9).OrderBy(i => harm[i]).Take(4).Order(), FeatureSelection.Search(9, 4, addOn, subset => subset.Sum(i => harm[i])));
    });

    [Fact]
    public void A_selected_subset_drops_a_useless_feature_and_goes_into_the_builder()
    {
        // Pitch tells the voices apart, not the words, and its hertz swamp the cepstra.
        Pipeline pipeline = Preset.Named("mfcc-dtw").Pipeline with { FrontEnd = new Concatenation(new MfccFrontEnd { Coefficients = 3, DeltaWeight = 0 }, new PitchFrontEnd()), Distance = FrameDistances.Euclidean };
        var split = new Split(Recordings.Labeled(TestData.Enroll), Recordings.Labeled(TestData.Test));
        Assert.Equal([0, 1, 2, 3], FeatureSelection.KnockOut(pipeline, split, 4).Indices.AsEnumerable());

        Recognizer small = TestData.Builder().UsePipeline(pipeline).UseFrontEnd(FeatureSelection.AddOn(pipeline, split, 3)).Build();
        Assert.InRange(Evaluator.Evaluate(Recognizer.Load(new MemoryStream(small.ToBytes())), split.Test).Accuracy.Value, 0.9, 1);
    }
}
