using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Slots, gaps, weights and typed counter-examples, on synthesised speech.</summary>
public class CommandTests
{
    private static readonly Recognizer Lights = Typed(
        "... set the (kitchen | bedroom){room} lights to (0..100){level} [percent]"
    );

    [Theory]
    [InlineData("set the bedroom lights to sixty five", "bedroom", 65)]
    [InlineData("could you please set the kitchen lights to a hundred percent", "kitchen", 100)]
    public void A_sentence_gives_its_slots_in_a_clip_and_in_a_stream(string said, string room, int level)
    {
        AudioClip clip = Synthesised.Clip(said);

        RecognitionResult heard = Assert.Single(new Listener(Lights, Track.Rate).Hear(clip.ToArray()));

        Assert.StartsWith("set the", heard.Word, StringComparison.Ordinal);
        Assert.Equal((room, level), (heard.Slots["room"], heard.GetNumber("level")));
        Assert.Equal(heard.Slots, Lights.Reloaded().Recognize(clip).Slots);
    }

    [Fact]
    public void Speech_in_a_gap_is_left_out_of_the_words()
    {
        AudioClip clip = Synthesised.Clip("navigate as fast as you can to the station");

        Assert.Equal("navigate station", Typed("navigate ... (station | airport)").Recognize(clip).Word);
        Assert.Null(Typed("navigate (station | airport)").Recognize(clip).Word);
    }

    [Fact]
    public void A_string_has_slots_too()
    {
        Grammar grammar = Grammar.Parse("channel (1..99){n}").WithEnglishNumbers();
        Recognizer words = new RecognizerBuilder().EnrollSpelling(grammar.Words).Build();
        var connected = new ConnectedRecognizer(words, new ConnectedOptions { Grammar = grammar });

        Assert.Equal("27", connected.Recognize(Synthesised.Clip("channel twenty seven")).Slots["n"]);
    }

    [Fact]
    public void Wordings_with_one_meaning_are_no_rivals()
    {
        AudioClip clip = Synthesised.Clip("next track");

        RecognitionResult same = Typed("(next track | next tracks){=skip}").Recognize(clip);
        RecognitionResult different = Typed("next track | next tracks").Recognize(clip);

        Assert.Equal(["skip"], same.Tags);
        Assert.True(same.Confidence > different.Confidence);
    }

    [Theory]
    [InlineData("/1/ write {a} | /3/ right {b}", "b")]
    [InlineData("/3/ write {a} | /1/ right {b}", "a")]
    public void A_weight_chooses_between_words_that_sound_alike(string options, string tag)
    {
        Grammar grammar = Sentences.Load($"#JSGF V1.0; grammar g; public <r> = message ({options});");

        RecognitionResult result = new RecognizerBuilder()
            .EnrollGrammar(grammar)
            .Build()
            .Recognize(Synthesised.Clip("message right"));

        Assert.Equal([tag], result.Tags);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_typed_counter_example_is_never_an_answer(bool hasGrammar)
    {
        var builder = new RecognizerBuilder();
        _ = hasGrammar
            ? builder.EnrollSentences("[please] open the window")
            : builder.EnrollSpelling("open the window");
        AudioClip twin = Synthesised.Clip("open the widow");
        Assert.True(builder.Build().Recognize(twin).IsAccepted);

        Recognizer guarded = builder.EnrollCounterSpelling("open the widow").Build().Reloaded().ToBuilder().Build();

        Assert.Equal(["open the widow"], guarded.CounterExamples);
        Assert.Equal(RejectionReason.UnknownWord, guarded.Recognize(twin).Reason);
        Assert.Equal("open the window", guarded.Recognize(Synthesised.Clip("open the window")).Word);
    }

    [Fact]
    public void A_counter_example_that_sounds_just_like_a_word_is_refused() =>
        Check.Fails<Exception>(
            () => new RecognizerBuilder().EnrollSpelling("right").EnrollCounterSpelling("write").Build(),
            "'write'",
            "'right'"
        );

    [Fact]
    public void Only_words_that_can_be_rivals_are_said_to_sound_alike()
    {
        Assert.Empty(Typed("what is it (0..99)").Report.SimilarWords);
        Assert.Equal([new WordPair("is", "it")], Typed("what (is | it)").Report.SimilarWords);
    }

    [Fact]
    public void Spotting_at_pauses_keeps_to_the_grammar()
    {
        var options = new ListenerOptions { Spotting = true, Cutter = new PauseCutter() };
        float[] audio = Scenes.Quiet(Synthesised.Say("volume"), Synthesised.Say("I want the volume seventy again"));

        Assert.Equal(["volume seventy"], Typed("volume (seventy | twenty)").WordsIn(audio, options));
    }

    private static Recognizer Typed(string sentence) => new RecognizerBuilder().EnrollSentences(sentence).Build();
}
