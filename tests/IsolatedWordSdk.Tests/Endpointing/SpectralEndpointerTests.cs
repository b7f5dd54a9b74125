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
    public void The_level_does_not_matter(double gain) => AssertFinds(0.5, 0.8, InRoom([.. Silence(0.5), .. Vowel, .. Silence(0.5)]).Times(gain));

    [Fact]
    public void An_onset_35_dB_under_the_vowel_is_kept() => AssertFinds(0.5, 0.95, InRoom([.. Silence(0.5), .. Noise(0.15, 0.0055), .. Vowel, .. Silence(0.5)]));

    [Fact]
    public void A_pause_inside_a_phrase_is_kept() => AssertFinds(0.4, 1.3, InRoom([.. Silence(0.4), .. Vowel, .. Silence(0.3), .. Vowel.Times(0.4), .. Silence(0.4)]));

    [Fact]
    public void Clicks_louder_than_the_word_are_ignored() =>
        AssertFinds(0.5, 0.8, InRoom([.. Silence(0.3), .. Click, .. Silence(0.2), .. Vowel.Times(0.05), .. Silence(0.2), .. Click, .. Silence(0.3)]));

    [Fact]
    public void A_clip_with_no_silence_is_all_speech() => AssertFinds(0, 0.7, [.. Vowel, .. Noise(0.1, 0.05), .. Vowel.Times(0.5)]);

    [Fact]
    public void Hum_and_an_offset_are_background() =>
        AssertFinds(0.5, 0.8, InRoom([.. Silence(0.5), .. Vowel, .. Silence(0.5)]).Plus(Tone(50, 1, amplitude: 0.1)).Plus([0.2f]));

    [Fact]
    public void Silence_noise_and_clicks_are_not_speech()
    {
        float[][] cases = [[], [0.5f], Silence(1), Silence(1).Plus([0.3f]), Room, Noise(1, 0.3), InRoom([.. Silence(0.5), .. Click, .. Silence(0.5)]), Vowel[..300]];
        Assert.All(cases, samples => Assert.Null(new SpectralEndpointer().FindSpeech(samples.ToClip())));
    }

    private static float[] InRoom(float[] samples) => samples.Plus(Room);

    private static void AssertFinds(double start, double end, float[] samples)
    {
        (TimeSpan Start, TimeSpan End) found = new SpectralEndpointer().FindSpeech(samples.ToClip()).Value;
        Assert.InRange(found.Start.TotalSeconds, start - 0.07, start);
        Assert.InRange(found.End.TotalSeconds, end - 0.001, end + 0.07);
    }
}
