using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Tests.Decision;

public class CalibrationTests
{
    [Fact]
    public void A_speaker_is_left_out_of_all_words_at_once() => Check.Property(30, random =>
    {
        string[] everyone = ["a", "b", "c", "d", "e", "f", "g"];
        string[][] speakers = [.. Enumerable.Range(0, 5).Select(_ => everyone.OrderBy(_ => random.Next()).Take(5).ToArray())];

        int[][] folds = Folds.BySpeaker(speakers);

        ILookup<string, int> foldsOf = speakers.SelectMany(own => own).Zip(folds.SelectMany(own => own)).ToLookup(each => each.First, each => each.Second);
        Assert.All(foldsOf, own => Assert.Single(own.Distinct()));
        Assert.All(folds, own => Assert.True(own.Distinct().Count() > 1));
    });

    [Fact]
    public void A_word_never_loses_all_its_takes_to_one_fold() =>
        Assert.Equal([[0, 1, 2], [0, 1], [Folds.NeverLeftOut]], Folds.BySpeaker([["a", "b", "c"], ["b", "b"], ["c"]]));

    [Fact]
    public void A_distance_that_the_matcher_does_not_use_changes_nothing()
    {
        RecognitionResult HearWith(IFrameDistance distance) =>
            TestData.Builder().UsePreset("mfcc-hmm").UseDistance(distance).Build().Recognize(TestData.Clip("play"));

        Assert.All([FrameDistances.Euclidean, FrameDistances.Absolute], (IFrameDistance norm) => Assert.Equal(HearWith(FrameDistances.Cosine), HearWith(norm)));
    }
}
