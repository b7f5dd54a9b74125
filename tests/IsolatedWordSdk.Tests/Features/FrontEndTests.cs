using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Storage;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Features;

public class FrontEndTests
{
    private static readonly Framing Plain = new() { PreEmphasis = 0, Length = TimeSpan.FromMilliseconds(64) };

    private static IEnumerable<IFrontEnd> All =>
    [
        .. StageCatalog.Entries.Select(entry => entry.Create()).OfType<IFrontEnd>(),
        .. from method in Enum.GetValues<LpcMethod>()
           from form in Enum.GetValues<LpcForm>()
           select new LpcFrontEnd { Method = method, Form = form, IncludeGain = true, AdaptivePreEmphasis = form == LpcForm.Reflection, Framing = new() { Window = WindowShape.Rectangular } },
    ];

    [Fact]
    public void Silence_tones_and_scraps_stay_finite() => Assert.All(All, frontEnd =>
        Assert.All<float[]>([[], [1], Silence(0.1), Silence(0.1).Plus([0.5f]), Tone(1000, 0.1), Tone(50, 0.1), Silence(0.1).Plus([1, -1]), [.. Silence(0.1), 1, .. Silence(0.1)]], samples =>
            Assert.All(frontEnd.Extract(samples.ToClip()).Values.ToArray(), value => Assert.True(float.IsFinite(value), $"{frontEnd}"))));

    [Fact]
    public void No_front_end_depends_on_the_level()
    {
        float[] speech = TestData.Clip("play").ToArray().Plus(Noise(1, 1e-3));
        Assert.All(All, frontEnd => Check.Near(frontEnd.Extract(speech.ToClip()).Values.ToArray(), frontEnd.Extract(speech.Times(1 / 64.0).ToClip()).Values.ToArray(), 0.02));
    }

    [Theory]
    [InlineData(LpcMethod.Autocorrelation)]
    [InlineData(LpcMethod.Covariance)]
    [InlineData(LpcMethod.Burg)]
    public void LPC_finds_the_filter_that_made_the_sound(LpcMethod method)
    {
        AllPoleModel model = new Random(2).Model(4);
        AudioClip clip = model.Filter(Noise(3, 0.02)).ToClip();
        var lpc = new LpcFrontEnd { Order = 4, Method = method, Framing = Plain };
        Check.Near(model.Predictor, Mean(lpc with { Form = LpcForm.Predictor }, clip), 0.02);
        Check.Near(model.Reflection, Mean(lpc with { Form = LpcForm.Reflection }, clip), 0.02);
        Check.Near(model.ToLogAreaRatios(), Mean(lpc with { Form = LpcForm.LogAreaRatio }, clip), 0.05);
        Check.Near(model.ToCepstrum(8).Skip(1), Mean(new LpcCepstrumFrontEnd { Analysis = lpc, Coefficients = 8 }, clip), 0.02);
        Check.Near(model.ToCepstrum(8).Skip(1), Mean(new FftCepstrumFrontEnd { Framing = Plain, Coefficients = 8 }, clip), 0.03);
    }

    [Fact]
    public void Adaptive_pre_emphasis_whitens_a_one_pole_sound()
    {
        AudioClip clip = AllPoleModel.FromPredictor([0.7]).Filter(Noise(2, 0.02)).ToClip();
        Check.Near([0.0], Mean(new LpcFrontEnd { Order = 1, Form = LpcForm.Predictor, AdaptivePreEmphasis = true }, clip), 0.03);
    }

    [Fact]
    public void Energy_and_gain_follow_the_amplitude()
    {
        AudioClip clip = ((float[])[.. Tone(1000, 0.2), .. Tone(1000, 0.2, amplitude: 0.03)]).ToClip();
        FeatureSequence energy = new LogEnergyFrontEnd().Extract(clip);
        Check.Near([0.0, -20], (float[])[energy[0][0], energy[energy.Count - 1][0]], 1e-3);

        float[] noise = Noise(0.2, 0.1);
        FeatureSequence gains = new LpcFrontEnd { Form = LpcForm.Predictor, IncludeGain = true }.Extract(((float[])[.. noise, .. noise.Times(0.1)]).ToClip());
        Check.Near(Math.Log(0.1), gains[22][12] - gains[2][12], 1e-3);
    }

    [Theory]
    [InlineData(8000, 85)]
    [InlineData(16000, 137)]
    [InlineData(16000, 410)]
    public void Pitch_is_the_fundamental_even_when_it_is_missing(int rate, double hertz)
    {
        float[] voice = Tone(2 * hertz, 0.3, rate).Plus(Tone(3 * hertz, 0.3, rate)).Plus(Noise(0.3, 0.01, rate: rate));
        Assert.All(new PitchFrontEnd().Extract(voice.ToClip(rate)).Values.ToArray(), pitch => Check.Near(hertz, pitch, 0.01));
        Assert.All(new PitchFrontEnd().Extract(Noise(0.3, 0.1).ToClip()).Values.ToArray(), pitch => Assert.Equal(0, pitch));
    }

    [Fact]
    public void Concatenation_puts_frames_side_by_side()
    {
        AudioClip clip = TestData.Clip("next");
        IFrontEnd first = new LpcCepstrumFrontEnd(), second = new LogEnergyFrontEnd();
        Assert.Equal(first.Extract(clip).Rows().Zip(second.Extract(clip).Rows(), (a, b) => a.Concat(b).ToArray()), new Concatenation(first, second).Extract(clip).Rows());
        Assert.Equal(first.Extract(clip).Count, new Concatenation(first, new PitchFrontEnd()).Extract(clip).Count);
    }

    private static IEnumerable<double> Mean(IFrontEnd frontEnd, AudioClip clip)
    {
        float[][] frames = frontEnd.Extract(clip).Rows();
        return frames[0].Select((_, i) => frames.Average(frame => (double)frame[i]));
    }
}
