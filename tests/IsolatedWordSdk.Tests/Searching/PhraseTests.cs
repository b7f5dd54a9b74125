using IsolatedWordSdk.Streaming;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>A phrase that is spliced from two synthesised words, with and without those words beside it.</summary>
public class PhraseTests
{
    private const string Phrase = "play louder";

    private static readonly Lazy<Recognizer> PhraseAlone = new(() =>
        WithPhrase(TestData.Builder().Remove("play").Remove("louder"))
    );
    private static readonly Lazy<Recognizer> PhraseAndWords = new(() => WithPhrase(TestData.Builder()));

    [Theory]
    [InlineData("play")]
    [InlineData("louder")]
    [InlineData("play next")]
    [InlineData("stop louder")]
    public void Half_of_a_phrase_is_not_the_phrase(string said)
    {
        Recognizer keen = PhraseAlone.Value.WithSensitivity(0.9);

        Assert.Equal(Phrase, PhraseAlone.Value.Recognize(Say(Phrase).ToClip()).Word);
        Assert.NotEqual(Phrase, keen.Recognize(Say(said).ToClip()).Word);
    }

    [Theory]
    [InlineData(false, 0.05)]
    [InlineData(true, 0.05)]
    [InlineData(false, 0.18)]
    public void A_phrase_beats_the_words_inside_it(bool spotting, double pause)
    {
        float[] audio = [.. Say(Phrase, pause), .. Say("play"), .. Say("louder")];

        string[] heard = PhraseAndWords.Value.WordsIn(audio, new() { Spotting = spotting });

        Assert.Equal([Phrase, "play", "louder"], heard);
    }

    [Fact]
    public void An_inactive_phrase_still_hides_its_words()
    {
        Recognizer wordsOnly = PhraseAndWords.Value.WithActiveWords("play", "louder");

        Assert.Empty(wordsOnly.WordsIn(Say(Phrase), new() { Spotting = true }));
    }

    [Fact]
    public void A_longer_pause_holds_a_hesitant_phrase_together()
    {
        float[] hesitant = Say(Phrase, pause: 0.35);
        var patient = new ListenerOptions { Pause = TimeSpan.FromSeconds(0.6) };

        Assert.Equal(["play", "louder"], PhraseAndWords.Value.WordsIn(hesitant));
        Assert.Equal([Phrase], PhraseAndWords.Value.WordsIn(hesitant, patient));
        Assert.Equal(Phrase, PhraseAndWords.Value.Recognize(hesitant.ToClip()).Word);
    }

    private static float[] Say(string words, double pause = 0.05)
    {
        float[] spliced = [.. words.Split(' ').SelectMany(word => Join(Scenes.Say(word), Silence(pause)))];
        return Scenes.Quiet(spliced);
    }

    private static Recognizer WithPhrase(RecognizerBuilder builder)
    {
        foreach ((AudioClip first, AudioClip second) in TestData.Takes("play").Zip(TestData.Takes("louder")))
        {
            float[] spliced = Join(Scenes.Trim(first), Silence(0.05), Scenes.Trim(second));
            builder.Enroll(Phrase, Scenes.Quiet(spliced).ToClip());
        }

        return builder.Build();
    }
}
