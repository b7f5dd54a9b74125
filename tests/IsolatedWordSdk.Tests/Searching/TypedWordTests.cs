using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Lists of typed words and phrases, on synthesised speech.</summary>
public class TypedWordTests
{
    private static readonly string[] Digits = "zero one two three four five six seven eight nine".Split(' ');

    [Fact]
    public void Entries_that_sound_alike_are_one_answer_and_the_first_listed_wins()
    {
        AudioClip clip = Synthesised.Clip("right");

        RecognitionResult alone = Typed("write", "left").Recognize(clip);
        RecognitionResult among = Typed("left", "write", "Write", "right").Recognize(clip, alternatives: 4);

        Assert.Equal("write", among.Word);
        Assert.Equal(["write", "Write", "right", "left"], among.Alternatives.Select(each => each.Word));
        Check.Near(alone.Confidence, among.Confidence, 0.03);
    }

    [Fact]
    public void An_active_homophone_answers_for_an_inactive_one()
    {
        Recognizer recognizer = Typed("write", "right", "left").WithActiveWords("right", "left");

        Assert.Equal("right", recognizer.Recognize(Synthesised.Clip("right")).Word);
    }

    [Fact]
    public void A_clear_winner_among_a_hundred_similar_codes_is_accepted()
    {
        var random = new Random(1);
        string[] codes = [.. Arrays.Of(100, _ => string.Join(' ', random.GetItems(Digits, 5))).Distinct()];
        Recognizer recognizer = Typed(codes);

        string[] heard = [.. codes[..8].Select(code => recognizer.Recognize(Synthesised.Clip(code)).Word)];

        Assert.Equal(codes[..8], heard);
    }

    [Theory]
    [InlineData("unmuted", "muted")]
    [InlineData("please lock the front door for me", "please lock the back door for me")]
    public void One_wrong_part_counts_however_well_the_rest_fits(string typed, string other)
    {
        Recognizer recognizer = Typed(typed);

        Assert.Equal(typed, recognizer.Recognize(Synthesised.Clip(typed)).Word);
        Assert.Null(recognizer.Recognize(Synthesised.Clip(other)).Word);
    }

    [Fact]
    public void The_explanation_shows_the_path_and_blames_the_wrong_word()
    {
        AudioClip clip = Synthesised.Clip("open the back door");

        Explanation explanation = Explanation.Of(
            new RecognizerBuilder().EnrollGrammar(Grammar.Parse("open the side door")).Build(),
            clip
        );

        Assert.Equal("open the side door", explanation.Word);
        Assert.Equal(
            ["s", "a", "ɪ", "d"],
            explanation.Path.Where(sound => sound.Word == "side").Select(sound => sound.Phone)
        );
        Assert.Equal("side", explanation.WorstSound.Word);
        Assert.NotNull(explanation.WorstSound.SoundsLike);
        TimeSpan[] times = [.. explanation.Path.SelectMany(sound => new[] { sound.Start, sound.End })];
        Assert.Equal(times.Order(), times);
    }

    [Fact]
    public void A_model_keeps_its_own_weights_for_paths()
    {
        var onlyBiases = new Dictionary<string, double>
        {
            ["alike: bias"] = Math.Log(2),
            ["whole: bias"] = Math.Log(4),
            ["spoken: bias"] = Math.Log(4),
        };
        var rule = new FittedDecision { PathWeights = onlyBiases, Bias = 0 };

        Recognizer loaded = new RecognizerBuilder().UseDecisionRule(rule).EnrollSpelling("stop").Build().Reloaded();

        Assert.Equal(rule, loaded.Pipeline.DecisionRule);
        Check.Near(1 / (1 + 0.5 + 0.25 + 0.25), loaded.Recognize(TestData.Clip("stop")).Confidence, 1e-6);
    }

    [Theory]
    [InlineData("alike: charm", 1, "has no 'alike: charm'")]
    [InlineData("alike: lead", double.NaN, "'alike: lead' in PathWeights must be from")]
    public void A_weight_for_paths_is_checked(string key, double weight, string message) =>
        Check.Fails<ArgumentException>(
            () => _ = new FittedDecision { PathWeights = new Dictionary<string, double> { [key] = weight } },
            message
        );

    [Fact]
    public void A_clip_of_a_command_with_more_speech_after_it_is_an_unknown_word()
    {
        AudioClip clip = Synthesised.Clip("volume up is what I said");

        Assert.Equal(RejectionReason.UnknownWord, Typed("volume up").Recognize(clip).Reason);
    }

    [Fact]
    public void Typed_and_recorded_words_are_heard_side_by_side()
    {
        Recognizer mixed = TestData.Builder().EnrollSpelling("volume up", "stop").Build();
        float[] audio = Scenes.Quiet(Scenes.Say("play"), Synthesised.Say("volume up"), Scenes.Say("stop"));

        Assert.Equal(["play", "volume up", "stop"], mixed.WordsIn(audio));
    }

    [Fact]
    public void A_compact_model_keeps_its_pronunciations()
    {
        Recognizer built = TestData.Builder().UsePreset("compact").EnrollSpelling("volume up", "stop").Build();
        AudioClip clip = Synthesised.Clip("volume up");

        Recognizer loaded = built.Reloaded();

        Assert.Equal(built.GetPronunciations("stop"), loaded.GetPronunciations("stop"));
        Assert.Equal(built.Recognize(clip), loaded.Recognize(clip));
        Assert.Equal(built.ToBytes(), loaded.ToBytes());
        Assert.Equal("volume up", loaded.ToBuilder().Remove("play").Build().Reloaded().Recognize(clip).Word);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Other_speech_is_no_string_of_digits_whoever_decodes_it(bool choosesDecoder)
    {
        ConnectedOptions options = choosesDecoder ? new() { Decoder = new TwoLevelDecoder() } : new();
        var digits = new ConnectedRecognizer(Typed(Digits), options);

        ConnectedResult number = digits.Recognize(Synthesised.Clip("seven two nine"));
        ConnectedResult talk = digits.Recognize(Synthesised.Clip("good morning everybody"));

        Assert.True(number.IsAccepted);
        Assert.Equal(["seven", "two", "nine"], number.Words.Select(word => word.Word));
        Assert.False(talk.IsAccepted);
    }

    [Fact]
    public void Typed_words_alone_train_and_save_no_matcher_until_something_needs_one()
    {
        byte[] saved = Typed(Digits).ToBytes();
        Recognizer loaded = Recognizer.Load(new MemoryStream(saved));
        AudioClip seven = Synthesised.Clip("seven");

        Assert.Equal("seven", loaded.Recognize(seven).Word);
        Assert.Equal(["seven"], loaded.WordsIn(seven.ToArray()));
        Assert.Equal("seven", new ConnectedRecognizer(loaded).Recognize(seven).ToString());
        Assert.False(loaded.Model.TrainedScorer.IsValueCreated);
        Assert.InRange(saved.Length, 1, 10_000);

        Assert.Equal(
            "seven",
            new ConnectedRecognizer(loaded, new() { Decoder = new OnePassDecoder() }).Recognize(seven).ToString()
        );
        Assert.Equal(saved, loaded.ToBytes());
        Assert.Contains("(confirmed)", loaded.Confirm("seven", seven).Reloaded().GetTakes("seven"));
    }

    private static Recognizer Typed(params string[] words) => new RecognizerBuilder().EnrollSpelling(words).Build();
}
