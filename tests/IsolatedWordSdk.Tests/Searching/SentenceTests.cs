using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Grammars while listening, on synthesised words that are joined into sentences.</summary>
public class SentenceTests
{
    private const double Breath = 0.05;

    private static readonly Grammar Commands = Grammar.Choice(
        Grammar.Word("play").Then(Grammar.Choice("next", "louder").WithTag("how").Repeat(0, 2)),
        Grammar.Word("stop").WithTag("halt")
    );

    private static readonly Recognizer Recognizer = TestData.Recognizer.WithGrammar(Commands);

    [Fact]
    public void Each_sentence_is_one_result_with_its_words_and_tags()
    {
        float[] audio = Say("play next louder", "stop", "play");

        RecognitionResult[] heard = Listen(TestData.Recognizer, audio, new ListenerOptions { Grammar = Commands });

        Assert.Equal(["play next louder", "stop", "play"], heard.Words());
        Assert.Equal(["how how", "halt", ""], heard.Select(result => string.Join(' ', result.Tags)));
        Assert.Equal(["play", "next", "louder"], heard[0].Words.Select(word => word.Word));

        TimeSpan[] times =
        [
            heard[0].Start,
            .. heard[0].Words.SelectMany(word => new[] { word.Start, word.End }),
            heard[0].End,
            heard[1].Words[0].Start,
        ];
        Assert.Equal(times.Order(), times);
    }

    [Theory]
    [InlineData("next play")]
    [InlineData("louder")]
    [InlineData("play next next next")]
    [InlineData("stop next")]
    public void Words_in_an_order_that_the_grammar_lacks_are_rejected_whole(string said)
    {
        float[] fluent = [.. said.Split(' ').SelectMany(word => Scenes.Say(word).Concat(Signals.Silence(Breath)))];

        Assert.Empty(Listen(Recognizer, Scenes.Quiet(fluent)));
    }

    [Fact]
    public void The_chunking_does_not_matter_and_a_clip_agrees()
    {
        float[] audio = Say("play louder");
        var listener = new Listener(Recognizer, Track.Rate);

        RecognitionResult[] inChunks =
        [
            .. audio.Chunk(333).SelectMany(chunk => listener.Push(chunk)),
            .. listener.Flush(),
        ];

        Assert.Equal(Listen(Recognizer, audio), inChunks);
        Assert.Equal("play louder", Recognizer.Recognize(ToClip(audio)).Word);
    }

    [Fact]
    public void Spotting_finds_a_sentence_among_other_words()
    {
        RecognitionResult[] heard = Listen(
            Recognizer.WithGrammar(Grammar.Parse("play louder")),
            Say("next stop play louder next"),
            new ListenerOptions { Spotting = true }
        );

        Assert.Equal(["play louder"], heard.Words());
    }

    [Fact]
    public void Every_word_must_be_active_and_pass_its_own_sensitivity()
    {
        AudioClip clip = ToClip(Say("play next"));

        Assert.True(Recognizer.WithActiveWords("play", "next").Recognize(clip).IsAccepted);
        Assert.False(Recognizer.WithActiveWords("play", "louder").WithSensitivity(1).Recognize(clip).IsAccepted);
        Assert.False(Recognizer.WithSensitivity("next", 0).Recognize(clip).IsAccepted);
    }

    [Fact]
    public void A_rejected_sentence_is_not_heard_again_but_others_are()
    {
        AudioClip wrong = ToClip(Say("play next"));

        Recognizer taught = Recognizer.Reject(wrong);

        Assert.False(taught.Recognize(wrong).IsAccepted);
        Assert.Equal("play louder", taught.Recognize(ToClip(Say("play louder"))).Word);
    }

    [Fact]
    public void A_grammar_is_saved_and_survives_training()
    {
        AudioClip clip = ToClip(Say("play next louder"));

        RecognitionResult loaded = Recognizer.Reloaded().Recognize(clip);

        Assert.Equal(Recognizer.Recognize(clip), loaded);
        Assert.Equal(["how", "how"], loaded.Tags);
        Assert.Equal(Recognizer.ToBytes(), Recognizer.Reloaded().ToBytes());
        Assert.Same(Commands, Recognizer.Confirm("stop", TestData.Clip("stop")).Grammar);
    }

    [Fact]
    public void The_grammar_can_be_swapped_in_the_middle_of_a_sentence()
    {
        float[] audio = Say("next stop");
        var listener = new Listener(Recognizer, Track.Rate);

        listener.Push(audio.AsSpan(..(audio.Length / 2)));
        listener.Recognizer = Recognizer.WithGrammar(Grammar.Parse("next stop"));

        Assert.Equal(["next stop"], listener.Push(audio.AsSpan((audio.Length / 2)..)).Concat(listener.Flush()).Words());
    }

    [Fact]
    public void A_grammar_is_enrolled_by_spelling_in_one_call()
    {
        Recognizer spelled = new RecognizerBuilder().EnrollGrammar(Commands).Build();

        Assert.Equal(["play", "next", "louder", "stop"], spelled.Words);
        Assert.Equal("play louder", spelled.BestWord(ToClip(Say("play louder"))));
    }

    [Fact]
    public void Words_that_sound_the_same_are_told_apart_by_their_place()
    {
        Recognizer spelled = new RecognizerBuilder()
            .EnrollIpa("first", "pleɪ")
            .EnrollIpa("second", "pleɪ")
            .UseGrammar(Grammar.Parse("first second"))
            .Build();

        Assert.Equal("first second", spelled.WithSensitivity(0.8).Recognize(ToClip(Say("play play"))).Word);
    }

    [Fact]
    public void Speech_too_short_for_any_sentence_is_rejected()
    {
        RecognitionResult result = Recognizer.WithGrammar(Grammar.AnyWord.Repeat(20)).Recognize(TestData.Clip("stop"));

        Assert.Equal(RejectionReason.UnknownWord, result.Reason);
        Assert.Empty(result.Words);
    }

    [Fact]
    public void A_grammar_that_cannot_work_says_why()
    {
        Recognizer classic = TestData.Builder().UsePreset("mfcc-dtw").Build();

        Check.Fails<ArgumentException>(() => Recognizer.WithGrammar("jump"), "'jump' is not an enrolled word");
        Check.Fails<ArgumentException>(() => Recognizer.WithGrammar(Grammar.Sequence()), "allows no word");
        Check.Fails<ArgumentException>(() => classic.WithGrammar(Commands), "ConnectedRecognizer");
    }

    private static float[] Say(params string[] sentences)
    {
        float[] pause = new float[Track.Rate];
        return [.. pause, .. sentences.SelectMany(sentence => sentence.Split(' ').SelectMany(Spoken).Concat(pause))];
    }

    private static float[] Spoken(string word)
    {
        AudioClip clip = TestData.Clip(word).Resample(Track.Rate);
        (TimeSpan start, TimeSpan end) = new SpectralEndpointer().FindSpeech(clip).Value;
        return [.. clip.Slice(start, end).Samples.Span, .. new float[(int)(Breath * Track.Rate)]];
    }

    private static AudioClip ToClip(float[] audio) => AudioClip.FromSamples(audio, Track.Rate);

    private static RecognitionResult[] Listen(Recognizer recognizer, float[] audio, ListenerOptions options = null)
    {
        var listener = new Listener(recognizer, Track.Rate, options: options);
        return [.. listener.Push(audio), .. listener.Flush()];
    }
}
