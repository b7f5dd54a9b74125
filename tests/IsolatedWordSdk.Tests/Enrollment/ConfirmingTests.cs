using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Tests.Enrollment;

public class ConfirmingTests
{
    [Fact]
    public void Only_the_confirmed_word_is_trained_again()
    {
        Recognizer before = TestData.Recognizer;

        Recognizer after = before.Confirm("stop", TestData.Clip("stop"));

        bool[] expected = [.. before.Words.Select(word => word != "stop")];
        Assert.Equal(expected, HmmsOf(before).Zip(HmmsOf(after), ReferenceEquals));
        Assert.Equal(expected, before.Model.Scorer.Means.Words.Zip(after.Model.Scorer.Means.Words, ReferenceEquals));

        static GaussianHmm[] HmmsOf(Recognizer recognizer) =>
            ((GaussianHmmModels)((FusedMatcher.Models)recognizer.Model.Scorer.Models).Second).Words;
    }

    [Theory]
    [InlineData("default")]
    [InlineData("large-vocabulary")]
    public void It_answers_as_training_all_would_and_is_saved_whole(string preset)
    {
        Recognizer confirmed = TestData
            .Builder()
            .UsePreset(preset)
            .Build()
            .Confirm("stop", TestData.Clip("stop"))
            .Confirm("next", TestData.Clip("next"));
        Recognizer trainedAgain = confirmed.ToBuilder().Build();
        Recognizer loaded = confirmed.Reloaded();

        foreach (AudioClip clip in Track.Words.Select(TestData.Clip))
        {
            RecognitionResult result = confirmed.Recognize(clip);
            Assert.Equal(trainedAgain.Recognize(clip).Word, result.Word);
            Check.Near(trainedAgain.Recognize(clip).Confidence, result.Confidence, 0.03);
            Assert.Equal(result, loaded.Recognize(clip));
        }
    }

    [Fact]
    public void It_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.ThrowsAny<OperationCanceledException>(() =>
            TestData.Recognizer.Confirm("stop", TestData.Clip("stop"), cancelled)
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            TestData.Recognizer.Reject(TestData.Clip("stop"), cancelled)
        );
    }
}
