using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Pipelines;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Features;

public class FrontEndTests
{
    private static readonly Framing Plain = new() { PreEmphasis = 0, Length = TimeSpan.FromMilliseconds(64) };

    [Fact]
    public void Silence_tones_and_scraps_stay_finite()
    {
        float[] offset = Silence(0.1).Plus([0.5f]);
        float[] nyquist = Silence(0.1).Plus([1, -1]);
        float[] impulse = [.. Silence(0.1), 1, .. Silence(0.1)];
        float[][] signals =
        [
            [],
            [1],
            Silence(0.1),
            offset,
            Tone(1000, 0.1),
            Tone(50, 0.1),
            nyquist,
            impulse,
        ];

        foreach (IFrontEnd frontEnd in AllFrontEnds())
        {
            foreach (float[] signal in signals)
            {
                Assert.All(Values(frontEnd, signal), value => Assert.True(float.IsFinite(value), $"{frontEnd}"));
            }
        }
    }

    [Fact]
    public void No_front_end_depends_on_the_level()
    {
        float[] speech = TestData.Clip("play").ToArray().Plus(Noise(1, 1e-3));
        float[] faint = speech.Times(1 / 64.0);

        Assert.All(AllFrontEnds(), frontEnd => Check.Near(Values(frontEnd, speech), Values(frontEnd, faint), 0.02));
    }

    [Theory]
    [InlineData(LpcMethod.Autocorrelation)]
    [InlineData(LpcMethod.Covariance)]
    [InlineData(LpcMethod.Burg)]
    public void LPC_finds_the_filter_that_made_the_sound(LpcMethod method)
    {
        AllPoleModel model = new Random(2).Model(4);
        AudioClip clip = model.Filter(Noise(3, 0.02)).ToClip();
        var lpc = new LpcFrontEnd
        {
            Order = 4,
            Method = method,
            Framing = Plain,
        };
        var lpcCepstrum = new LpcCepstrumFrontEnd { Analysis = lpc, Coefficients = 8 };
        var fftCepstrum = new FftCepstrumFrontEnd { Framing = Plain, Coefficients = 8 };

        Check.Near(model.Predictor, Mean(lpc with { Form = LpcForm.Predictor }, clip), 0.02);
        Check.Near(model.Reflection, Mean(lpc with { Form = LpcForm.Reflection }, clip), 0.02);
        Check.Near(model.ToLogAreaRatios(), Mean(lpc with { Form = LpcForm.LogAreaRatio }, clip), 0.05);
        Check.Near(model.ToCepstrum(8).Skip(1), Mean(lpcCepstrum, clip), 0.02);
        Check.Near(model.ToCepstrum(8).Skip(1), Mean(fftCepstrum, clip), 0.03);
    }

    [Fact]
    public void Adaptive_pre_emphasis_whitens_a_one_pole_sound()
    {
        AudioClip clip = AllPoleModel.FromPredictor([0.7]).Filter(Noise(2, 0.02)).ToClip();
        var lpc = new LpcFrontEnd
        {
            Order = 1,
            Form = LpcForm.Predictor,
            AdaptivePreEmphasis = true,
        };

        Check.Near([0.0], Mean(lpc, clip), 0.03);
    }

    [Fact]
    public void Energy_and_gain_follow_the_amplitude()
    {
        AudioClip tones = Join(Tone(1000, 0.2), Tone(1000, 0.2, amplitude: 0.03)).ToClip();
        float[][] energies = new LogEnergyFrontEnd().Extract(tones).Rows();
        Check.Near(0, energies[0][0], 1e-3);
        Check.Near(-20, energies[^1][0], 1e-3);

        // The gain follows the 12 coefficients, and frames 2 and 22 hold the same noise.
        const int Gain = 12;
        float[] noise = Noise(0.2, 0.1);
        var lpc = new LpcFrontEnd { Form = LpcForm.Predictor, IncludeGain = true };
        FeatureSequence frames = lpc.Extract(Join(noise, noise.Times(0.1)).ToClip());
        Check.Near(Math.Log(0.1), frames[22][Gain] - frames[2][Gain], 1e-3);
    }

    [Theory]
    [InlineData(8000, 85)]
    [InlineData(16000, 137)]
    [InlineData(16000, 410)]
    public void Pitch_is_the_fundamental_even_when_it_is_missing(int rate, double hertz)
    {
        float[] harmonics = Tone(2 * hertz, 0.3, rate).Plus(Tone(3 * hertz, 0.3, rate));
        float[] voice = harmonics.Plus(Noise(0.3, 0.01, rate: rate));

        float[] ofVoice = Values(new PitchFrontEnd(), voice, rate);
        float[] ofNoise = Values(new PitchFrontEnd(), Noise(0.3, 0.1));

        Assert.All(ofVoice, pitch => Check.Near(hertz, pitch, 0.01));
        Assert.All(ofNoise, pitch => Assert.Equal(0, pitch));
    }

    [Fact]
    public void Concatenation_puts_frames_side_by_side()
    {
        AudioClip clip = TestData.Clip("next");
        IFrontEnd first = new LpcCepstrumFrontEnd();
        IFrontEnd second = new LogEnergyFrontEnd();
        float[][] left = first.Extract(clip).Rows();
        float[][] right = second.Extract(clip).Rows();

        FeatureSequence joined = new Concatenation(first, second).Extract(clip);
        FeatureSequence withPitch = new Concatenation(first, new PitchFrontEnd()).Extract(clip);

        Assert.Equal(left.Zip(right, (a, b) => Join(a, b)), joined.Rows());
        Assert.Equal(left.Length, withPitch.Count);
    }

    /// <summary>Every front end with its defaults, and LPC by every method in every form.</summary>
    private static IEnumerable<IFrontEnd> AllFrontEnds()
    {
        foreach (IFrontEnd frontEnd in StageCatalog.Entries.Select(entry => entry.Create()).OfType<IFrontEnd>())
        {
            yield return frontEnd;
        }

        foreach (LpcMethod method in Enum.GetValues<LpcMethod>())
        {
            foreach (LpcForm form in Enum.GetValues<LpcForm>())
            {
                yield return new LpcFrontEnd
                {
                    Method = method,
                    Form = form,
                    IncludeGain = true,
                    AdaptivePreEmphasis = form == LpcForm.Reflection,
                    Framing = new() { Window = WindowShape.Rectangular },
                };
            }
        }
    }

    private static float[] Values(IFrontEnd frontEnd, float[] samples, int rate = 16000) =>
        frontEnd.Extract(samples.ToClip(rate)).Values.ToArray();

    private static double[] Mean(IFrontEnd frontEnd, AudioClip clip)
    {
        float[][] frames = frontEnd.Extract(clip).Rows();
        return Arrays.Of(frames[0].Length, i => frames.Average(frame => (double)frame[i]));
    }
}
