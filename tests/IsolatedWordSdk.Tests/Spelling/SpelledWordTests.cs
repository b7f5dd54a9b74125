using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Spelling;

public class SpelledWordTests
{
    private static readonly Recognizer Spelled = new RecognizerBuilder().EnrollSpelling(Track.Words).Build();

    [Fact]
    public void Spelled_words_are_heard_in_clips_and_in_a_stream()
    {
        var listener = new Listener(Spelled.WithSensitivity(0.8), Track.Rate);

        RecognitionResult[] heard = [.. listener.Push(Track.Of(Track.Words)), .. listener.Flush()];

        Assert.Equal(Track.Words, Track.Words.Select(word => Spelled.BestWord(TestData.Clip(word))));
        Assert.Equal(Track.Words, heard.Words());
    }

    [Fact]
    public void Another_word_is_rejected()
    {
        Recognizer withoutStop = Spelled.ToBuilder().Remove("stop").Build();

        Assert.Equal(RejectionReason.UnknownWord, withoutStop.Recognize(TestData.Clip("stop")).Reason);
    }

    [Fact]
    public void A_saved_model_keeps_its_phones_and_its_answers()
    {
        Recognizer loaded = Spelled.Reloaded();

        Assert.Equal(["/s t ɑ p/"], loaded.GetPronunciations("stop"));
        Assert.Equal(Spelled.Recognize(TestData.Clip("stop")), loaded.Recognize(TestData.Clip("stop")));
    }

    [Fact]
    public void A_spelled_word_holds_its_own_among_recorded_ones()
    {
        Recognizer mixed = TestData.Builder().Remove("stop").EnrollSpelling("stop").Build();

        Assert.All(TestData.Takes("stop"), take => Assert.Equal("stop", mixed.BestWord(take)));
        Assert.All(Track.Words, word => Assert.Equal(word, mixed.BestWord(TestData.Clip(word))));
    }

    [Fact]
    public void Confirming_keeps_the_pronunciation_and_raises_the_confidence()
    {
        AudioClip[] takes = TestData.Takes("next");

        Recognizer Teach(Recognizer typed) => takes[..3].Aggregate(typed, (own, take) => own.Confirm("next", take));

        Recognizer inAnotherAccent = Spelled.ToBuilder().Remove("next").EnrollIpa("next", "/niʃt/").Build();
        Recognizer taught = Teach(inAnotherAccent);

        Assert.Equal(inAnotherAccent.GetPronunciations("next"), taught.GetPronunciations("next"));
        Assert.True(taught.Recognize(takes[3]).Confidence > inAnotherAccent.Recognize(takes[3]).Confidence);
        Assert.True(Teach(Spelled).Recognize(takes[3]).Confidence >= Spelled.Recognize(takes[3]).Confidence);
    }

    [Fact]
    public void Words_that_sound_alike_are_reported()
    {
        Recognizer recognizer = new RecognizerBuilder()
            .EnrollSpelling("write", "stop", "right", "lights on", "lights off", "three", "free")
            .Build();

        Assert.Equal([new WordPair("write", "right"), new WordPair("three", "free")], recognizer.Report.SimilarWords);
    }

    [Fact]
    public void A_phone_that_the_encoder_lacks_is_reported_with_its_stand_in()
    {
        Recognizer recognizer = new RecognizerBuilder().EnrollIpa("baba", "ɓaɓa").Build();

        TakeNote note = Assert.Single(recognizer.Report.Takes);
        Assert.Equal(TakeProblem.Approximated, note.Problem);
        Assert.Contains("ɓ as b", note.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pipeline_without_phones_says_so()
    {
        Check.Fails<InvalidOperationException>(
            () => new RecognizerBuilder().UsePreset("mfcc-dtw").EnrollSpelling("stop").Build(),
            "phonetic encoder"
        );
    }

    [Fact]
    public void Strangers_are_understood_from_spelling_and_better_with_a_few_takes_too()
    {
        Recording[] corpus = TestData.Corpus("commands");
        IGrouping<string, Recording>[] words = [.. corpus.GroupBy(take => take.Word)];
        Recording[] takes = [.. words.SelectMany(word => word.DistinctBy(take => take.Speaker).Take(3))];
        Recording[] tests = [.. corpus.Where(test => takes.All(take => take.Speaker != test.Speaker))];
        RecognizerBuilder builder = new RecognizerBuilder().EnrollSpelling(words.Select(word => word.Key));

        double spelled = Evaluator.Evaluate(builder.Build(), tests).Accuracy.Value;
        double both = Evaluator.Evaluate(builder.Enroll(takes).Build(), tests).Accuracy.Value;

        Assert.InRange(spelled, 0.92, 1);
        Assert.InRange(both, spelled, 1);
    }

    [Fact]
    public void Natural_digit_strings_are_read_from_spelling()
    {
        Recording[] strings = TestData.Corpus("digit-strings");
        IEnumerable<string> digits = strings.SelectMany(said => said.Word.Split(' ')).Distinct();
        var recognizer = new ConnectedRecognizer(new RecognizerBuilder().EnrollSpelling(digits).Build());

        WordErrors errors = default;
        foreach (Recording said in strings)
        {
            errors += WordErrors.Between(
                said.Word.Split(' '),
                recognizer.Recognize(said.Load()).Words.Select(word => word.Word)
            );
        }

        Assert.InRange(errors.Rate, 0, 0.06);
    }
}
