using IsolatedWordSdk.Streaming;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Searching;

/// <summary>A phrase that is spliced from two synthesised words, with and without those words beside it.</summary>
public class PhraseTests
{
    private const string Phrase = "play louder";

    private static readonly Lazy<Recognizer> PhraseAlone = new(() => WithPhrase(TestData.Builder().Remove("play").Remove("louder")));
    private static readonly Lazy<Recognizer> PhraseAndWords = new(() => WithPhrase(TestData.Builder()));

    [Theory]
    [InlineData("play")]
    [InlineData("louder")]
    [InlineData("play next")]
    [InlineData("stop louder")]
    public void Half_of_a_phrase_is_not_the_phrase(string said)
    {
        Assert.Equal(Phrase, PhraseAlone.Value.Recognize(Say(Phrase).ToClip()).Word);
        Assert.NotEqual(Phrase, PhraseAlone.Value.WithSensitivity(0.9).Recognize(Say(said).ToClip()).Word);
    }

    [Theory]
    [InlineData(false, 0.05)]
    [InlineData(true, 0.05)]
    [InlineData(false, 0.18)]
    public void A_phrase_beats_the_words_inside_it(bool spotting, double pause)
    {
        float[] audio = [.. Say(Phrase, pause), .. Say("play"), .. Say("louder")];
        Assert.Equal([Phrase, "play", "louder"], PhraseAndWords.Value.WordsIn(audio, new() { Spotting = spotting }));
    }

    [Fact]
    public void An_inactive_phrase_still_hides_its_words() =>
        Assert.Empty(PhraseAndWords.Value.WithActiveWords("play", "louder").WordsIn(Say(Phrase), new() { Spotting = true }));

    [Fact]
    public void A_longer_pause_holds_a_hesitant_phrase_together()
    {
        float[] hesitant = Say(Phrase, pause: 0.35);
        Assert.Equal(["play", "louder"], PhraseAndWords.Value.WordsIn(hesitant));
        Assert.Equal([Phrase], PhraseAndWords.Value.WordsIn(hesitant, new ListenerOptions { Pause = TimeSpan.FromSeconds(0.6) }));
        Assert.Equal(Phrase, PhraseAndWords.Value.Recognize(hesitant.ToClip()).Word);
    }

    private static float[] Say(string words, double pause = 0.05) =>
        Scenes.Quiet([.. words.Split(' ').SelectMany(word => Scenes.Say(word).Concat(Silence(pause)))]);

    private static Recognizer WithPhrase(RecognizerBuilder builder)
    {
        foreach ((AudioClip first, AudioClip second) in TestData.Takes("play").Zip(TestData.Takes("louder")))
        {
            builder.Enroll(Phrase, Scenes.Quiet([.. Scenes.Trim(first), .. Silence(0.05), .. Scenes.Trim(second)]).ToClip());
        }

        return builder.Build();
    }
}
