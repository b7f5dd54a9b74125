using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Features;

/// <summary>The options that fit LPC to real microphones.</summary>
public class LpcRemedyTests
{
    private static readonly LpcFrontEnd Plain = new() { Framing = new() { PreEmphasis = 0 } };

    [Theory]
    [InlineData(8000)]
    [InlineData(16_000)]
    [InlineData(44_100)]
    public void A_tone_lies_at_its_share_of_the_bandwidth_at_any_rate(int rate)
    {
        FeatureSequence frames = (Plain with { Bandwidth = 4000 }).Extract(
            AudioClip.FromSamples(Signals.Tone(1000, 0.2, rate), rate)
        );

        // A line at the angle ω has the autocorrelation cos kω.
        Check.Near([1, Math.Cos(Math.PI / 4), 0], Normalize(frames[5])[..3], 0.03);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(3000)]
    public void Warping_puts_a_tone_at_its_place_on_the_mel_scale(double hertz)
    {
        static double Mel(double frequency) => Math.Log(1 + frequency / 700);

        FeatureSequence frames = (Plain with { MelWarping = true }).Extract(Signals.Tone(hertz, 0.2).ToClip());

        double place = (Mel(hertz) - Mel(100)) / (Mel(7600) - Mel(100));
        Check.Near(Math.Cos(Math.PI * place), Normalize(frames[5])[1], 0.03);
    }

    [Fact]
    public void Full_equalisation_makes_a_bright_microphone_give_the_same_models()
    {
        float[] word = Scenes.Say("louder");
        float[] bright = [.. word.Zip(word.Prepend(0), (now, before) => now - 0.6f * before)];

        double Difference(LpcFrontEnd lpc)
        {
            FeatureSequence first = lpc.Extract(word.ToClip());
            FeatureSequence second = lpc.Extract(bright.ToClip());
            return Enumerable.Range(0, first.Count).Average(t => FrameDistances.Itakura.Measure(first[t], second[t]));
        }

        Assert.InRange(
            Difference(Plain with { MelWarping = true, Equalization = 1 }),
            0,
            Difference(Plain with { MelWarping = true }) / 5
        );
    }

    [Fact]
    public void The_lag_window_is_a_gaussian_and_the_floor_is_white()
    {
        AudioClip clip = Signals.Join(Signals.Tone(700, 0.2), Signals.Silence(0.2)).ToClip();
        FeatureSequence plain = Plain.Extract(clip);

        FeatureSequence changed = (Plain with { LagWindow = 200, NoiseFloor = 20 }).Extract(clip);

        double angle = Math.Tau * 200 * 10 / 16_000;
        Check.Near(plain[5][10] * Math.Exp(-angle * angle / 2), changed[5][10]);
        Check.Near([0.01, 0, 0], changed[changed.Count - 1][..3].ToArray());
    }

    [Fact]
    public void Silence_and_faint_audio_stay_finite()
    {
        LpcFrontEnd lpc = Plain with { MelWarping = true, Equalization = 1, Form = LpcForm.Reflection };

        Assert.All(new[] { Signals.Silence(0.1), Signals.Noise(0.1, 1e-20), Signals.Noise(0.1, 1e6) }, samples =>
            Assert.All(lpc.Extract(samples.ToClip()).Values.ToArray(), value => Assert.InRange(value, -1, 1))
        );
    }

    [Fact]
    public void A_method_without_a_spectrum_is_named()
    {
        Assert.Contains(
            "autocorrelation method",
            Assert.Single((Plain with { MelWarping = true, Method = LpcMethod.Burg }).FindProblems(16_000)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(50, 5)]
    [InlineData(1000, 16)]
    public void A_codebook_follows_the_number_of_frames(int frames, int codewords)
    {
        var material = new FeatureSequence(new FeatureFormat(FeatureKind.General, 2), new Random(1).Floats(2 * frames));

        Assert.Equal(
            codewords,
            new CodebookDesign { FramesPerCodeword = 10 }
                .Train(material, FrameDistances.Euclidean)
                .Count
        );
    }

    private static float[] Normalize(ReadOnlySpan<float> autocorrelation) =>
        autocorrelation.ToArray().Times(1 / autocorrelation[0]);
}
