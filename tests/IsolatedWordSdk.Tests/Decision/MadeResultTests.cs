using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Tests.Decision;

/// <summary>The results that an app's own tests make.</summary>
public class MadeResultTests
{
    [Fact]
    public void A_made_result_can_equal_a_real_one()
    {
        RecognitionResult real = TestData.Recognizer.Recognize(TestData.Clip("stop"), alternatives: 1);

        RecognitionResult made = RecognitionResult.Accepted("stop", real.Confidence) with
        {
            Start = real.Start,
            End = real.End,
        };

        Assert.Equal(real, made);
        Assert.Equal([new TimedWord("stop", real.Start, real.End)], made.Words);
    }

    [Fact]
    public void A_sentence_keeps_its_words()
    {
        TimedWord[] words =
        [
            new("volume", TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(2)),
            new("five", TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(3)),
        ];

        RecognitionResult made = RecognitionResult.AcceptedSentence(words);

        Assert.Equal("volume five", made.Word);
        Assert.Equal(words, made.Words);
    }

    [Fact]
    public void A_rejection_has_no_word_and_wrong_values_are_refused()
    {
        RecognitionResult made = RecognitionResult.Rejected(RejectionReason.Ambiguous, new Alternative("on", 0.4));

        Assert.Null(made.Word);
        Assert.Equal(0.4, made.Confidence);
        Check.Fails<ArgumentOutOfRangeException>(() => RecognitionResult.Accepted("on", double.NaN), "confidence");
    }
}
