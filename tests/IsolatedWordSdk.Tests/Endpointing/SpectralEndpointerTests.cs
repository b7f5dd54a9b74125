using IsolatedWordSdk.Endpointing;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Endpointing;

public class SpectralEndpointerTests
{
    private static readonly float[] Room = Noise(3, 0.0005, seed: 9);
    private static readonly float[] Vowel = Tone(200, 0.3).Plus(Tone(700, 0.3)).Plus(Tone(1200, 0.3, amplitude: 0.1));
    private static readonly float[] Click = [0.9f, -0.9f, 0.7f, -0.5f];

    [Theory]
    [InlineData(1)]
    [InlineData(0.01)]
    [InlineData(1e-4)]
    public void The_level_does_not_matter(double gain)
    {
        float[] samples = InRoom(Silence(0.5), Vowel, Silence(0.5)).Times(gain);

        AssertFinds(start: 0.5, end: 0.8, samples);
    }

    [Fact]
    public void An_onset_35_dB_under_the_vowel_is_kept()
    {
        float[] onset = Noise(0.15, 0.0055);
        float[] samples = InRoom(Silence(0.5), onset, Vowel, Silence(0.5));

        AssertFinds(start: 0.5, end: 0.95, samples);
    }

    [Fact]
    public void A_pause_inside_a_phrase_is_kept()
    {
        float[] samples = InRoom(Silence(0.4), Vowel, Silence(0.3), Vowel.Times(0.4), Silence(0.4));

        AssertFinds(start: 0.4, end: 1.3, samples);
    }

    [Fact]
    public void Clicks_louder_than_the_word_are_ignored()
    {
        float[] faintWord = Vowel.Times(0.05);
        float[] samples = InRoom(Silence(0.3), Click, Silence(0.2), faintWord, Silence(0.2), Click, Silence(0.3));

        AssertFinds(start: 0.5, end: 0.8, samples);
    }

    [Fact]
    public void A_clip_with_no_silence_is_all_speech()
    {
        float[] samples = Join(Vowel, Noise(0.1, 0.05), Vowel.Times(0.5));

        AssertFinds(start: 0, end: 0.7, samples);
    }

    [Fact]
    public void Hum_and_an_offset_are_background()
    {
        float[] hum = Tone(50, 1, amplitude: 0.1);
        float[] offset = [0.2f];
        float[] samples = InRoom(Silence(0.5), Vowel, Silence(0.5)).Plus(hum).Plus(offset);

        AssertFinds(start: 0.5, end: 0.8, samples);
    }

    [Fact]
    public void Silence_noise_and_clicks_are_not_speech()
    {
        float[] offset = Silence(1).Plus([0.3f]);
        float[] loneClick = InRoom(Silence(0.5), Click, Silence(0.5));
        float[] tooShort = Vowel[..300];
        float[][] cases =
        [
            [],
            [0.5f],
            Silence(1),
            offset,
            Room,
            Noise(1, 0.3),
            loneClick,
            tooShort,
        ];

        Assert.All(cases, samples => Assert.Null(new SpectralEndpointer().FindSpeech(samples.ToClip())));
    }

    private static float[] InRoom(params float[][] parts) => Join(parts).Plus(Room);

    private static void AssertFinds(double start, double end, float[] samples)
    {
        (TimeSpan Start, TimeSpan End) found = new SpectralEndpointer().FindSpeech(samples.ToClip()).Value;
        Assert.InRange(found.Start.TotalSeconds, start - 0.07, start);
        Assert.InRange(found.End.TotalSeconds, end - 0.001, end + 0.07);
    }
}
