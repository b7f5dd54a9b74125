using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Tests.Decision;

public class CalibrationTests
{
    [Fact]
    public void A_speaker_is_left_out_of_all_words_at_once()
    {
        Check.Property(30, random =>
        {
            string[] everyone = ["a", "b", "c", "d", "e", "f", "g"];
            string[][] speakers = Arrays.Of(5, _ => everyone.OrderBy(_ => random.Next()).Take(5).ToArray());

            int[][] folds = Folds.BySpeaker(speakers);

            var takes = speakers.Flatten().Zip(folds.Flatten(), (speaker, fold) => (Speaker: speaker, Fold: fold));
            ILookup<string, int> foldsOfSpeakers = takes.ToLookup(take => take.Speaker, take => take.Fold);
            Assert.All(foldsOfSpeakers, ofSpeaker => Assert.Single(ofSpeaker.Distinct()));
            Assert.All(folds, ofWord => Assert.True(ofWord.Distinct().Count() > 1));
        });
    }

    [Fact]
    public void A_word_never_loses_all_its_takes_to_one_fold()
    {
        string[][] speakers =
        [
            ["a", "b", "c"],
            ["b", "b"],
            ["c"],
        ];

        int[][] folds = Folds.BySpeaker(speakers);

        Assert.Equal(
            [
                [0, 1, 2],
                [0, 1],
                [Folds.NeverLeftOut],
            ],
            folds
        );
    }

    [Fact]
    public void A_distance_that_the_matcher_does_not_use_changes_nothing()
    {
        RecognitionResult withCosine = HearWith(FrameDistances.Cosine);

        Assert.Equal(withCosine, HearWith(FrameDistances.Euclidean));
        Assert.Equal(withCosine, HearWith(FrameDistances.Absolute));

        static RecognitionResult HearWith(IFrameDistance distance)
        {
            Recognizer recognizer = TestData.Builder().UsePreset("mfcc-hmm").UseDistance(distance).Build();
            return recognizer.Recognize(TestData.Clip("play"));
        }
    }
}
