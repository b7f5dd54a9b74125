using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Streaming;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>Grammars of typed words, on synthesised speech.</summary>
public class TypedSentenceTests
{
    private static readonly Recognizer Lights = Typed("turn the (kitchen | bedroom) lights (on | off)");

    [Fact]
    public void Readings_that_differ_in_a_weak_word_are_no_rivals()
    {
        AudioClip clip = Synthesised.Clip("give me a new message");

        RecognitionResult alone = Typed("give me a new (message | number)").Recognize(clip);
        RecognitionResult either = Typed("give me (a | an) new (message | number)").Recognize(clip);

        Assert.EndsWith("new message", either.Word, StringComparison.Ordinal);
        Check.Near(alone.Confidence, either.Confidence, 0.03);
    }

    [Fact]
    public void The_longest_sentence_is_spotted()
    {
        Recognizer recognizer = Typed("extension (twenty | thirty) [one | nine]");
        float[] audio = Scenes.Quiet(Synthesised.Say("extension twenty nine, just a moment"));

        Assert.Equal(["extension twenty nine"], recognizer.WordsIn(audio, new ListenerOptions { Spotting = true }));
    }

    [Theory]
    [InlineData(1.5, true)]
    [InlineData(2.5, false)]
    public void An_incomplete_sentence_waits_through_a_hesitation(double seconds, bool isHeard)
    {
        float[] hesitant = Join(Synthesised.Say("turn the kitchen"), Silence(seconds), Synthesised.Say("lights off"));

        Assert.Equal(isHeard ? ["turn the kitchen lights off"] : [], Lights.WordsIn(Scenes.Quiet(hesitant)));
    }

    [Fact]
    public void A_sentence_that_nothing_can_extend_comes_within_400_ms()
    {
        float[] said = Synthesised.Say("turn the bedroom lights on");
        float[] audio = Scenes.Quiet(said);
        var listener = new Listener(Lights, Track.Rate);

        Listening.DelayedResult heard = Assert.Single(listener.PushTimed(audio, chunk: 160));

        // The scene begins with a pause of 1.2 s.
        double lastSound = 1.2 + (double)said.Length / Track.Rate;
        Assert.Equal("turn the bedroom lights on", heard.Result.Word);
        Assert.InRange((heard.Result.End + heard.Delay).TotalSeconds - lastSound, 0, 0.4);
    }

    [Fact]
    public void A_sentence_that_could_go_on_waits_for_the_pause()
    {
        Recognizer recognizer = Typed("lights on [in the kitchen]");
        float[] halting = Join(Synthesised.Say("lights on"), Silence(0.3), Synthesised.Say("in the kitchen"));

        string[] heard = recognizer.WordsIn(Scenes.Quiet(halting, Synthesised.Say("lights on")));

        Assert.Equal(["lights on in the kitchen", "lights on"], heard);
    }

    [Fact]
    public void The_chunking_changes_nothing()
    {
        float[] audio = Scenes.Quiet(Synthesised.Say("turn the kitchen lights on"), Synthesised.Say("good morning"));
        var options = new ListenerOptions { ReportRejections = true };
        RecognitionResult[] atOnce = new Listener(Lights, Track.Rate, options: options).Hear(audio, audio.Length);

        Assert.Equal("turn the kitchen lights on", atOnce[0].Word);
        Check.Property(4, random =>
            Assert.Equal(atOnce, new Listener(Lights, Track.Rate, options: options).Hear(audio, random.Next(1, 20_000)))
        );
    }

    [Fact]
    public void A_grammar_of_ten_thousand_entries_builds_and_listens()
    {
        var random = new Random(1);
        string[] syllables = "ba de ki lo mu na pe ri so tu va ze".Split(' ');
        string[] words = [.. Arrays.Of(150, _ => string.Concat(random.GetItems(syllables, 3))).Distinct()];
        IEnumerable<string> names = Arrays.Of(20_000, _ => string.Join(' ', random.GetItems(words, 2))).Distinct();
        Recognizer recognizer = Typed($"call ({string.Join(" | ", names.Take(9999).Append("susan miller"))})");

        Assert.Equal(["call susan miller"], recognizer.WordsIn(Scenes.Quiet(Synthesised.Say("call susan miller"))));
    }

    private static Recognizer Typed(string grammar) =>
        new RecognizerBuilder().EnrollGrammar(Grammar.Parse(grammar)).Build();
}
