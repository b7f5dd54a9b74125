using System.Numerics;
using IsolatedWordSdk.Features;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace IsolatedWordSdk.Tests.Features;

public class MfccTests
{
    [Theory]
    [InlineData(8000, 256)]
    [InlineData(16000, 512)]
    public void Features_equal_the_textbook_steps_in_double_precision(int rate, int size)
    {
        AudioClip clip = TestData.Clip("lights on").Resample(rate);
        (int length, float[] samples) = (rate / 40, clip.ToArray());
        double[] window = Generate.LinearSpacedMap(length, 0, 2 * Math.PI, angle => 0.54 - 0.46 * Math.Cos(angle)), edges = Generate.LinearSpaced(26, Mel(100), Mel(0.475 * rate));
        double[][] bands = [.. Enumerable.Range(0, (samples.Length - length) / (rate / 100) + 1).Select(t =>
        {
            float[] frame = samples.AsSpan(t * rate / 100, length).ToArray();
            double mean = frame.Average();
            Complex[] spectrum = [.. Enumerable.Range(0, size).Select(i => new Complex(i < length ? (frame[i] - mean - 0.5 * (frame[Math.Max(0, i - 1)] - mean)) * window[i] : 0, 0))];
            Fourier.Forward(spectrum, FourierOptions.Matlab);
            return Enumerable.Range(0, 24).Select(b => Enumerable.Range(0, size / 2 + 1).Sum(k =>
                spectrum[k].MagnitudeSquared() * Math.Max(0, Math.Min(Mel((double)k * rate / size) - edges[b], edges[b + 2] - Mel((double)k * rate / size)) / (edges[1] - edges[0])))).ToArray();
        })];
        double floor = bands.Max(frame => frame.Max()) * Math.Pow(10, -4.5);
        double[][] cepstra = [.. bands.Select(frame => Enumerable.Range(1, 12).Append(0).Select(n =>
            (n == 0 ? 1.2 * Math.Sqrt(1 / 24.0) : Math.Sqrt(2 / 24.0) * (1 + 8 * Math.Sin(Math.PI * n / 16))) * frame.Select((power, b) => Math.Log(power + floor) * Math.Cos(Math.PI * n * (b + 0.5) / 24)).Sum()).ToArray())];
        double At(int t, int i) => cepstra[Math.Clamp(t, 0, cepstra.Length - 1)][i];
        IEnumerable<double> expected = cepstra.SelectMany((frame, t) => frame.Select((value, i) => value - (i < 12 ? 0.4 : 1) * cepstra.Average(other => other[i]))
            .Concat(frame.Select((_, i) => 3 * (At(t + 1, i) - At(t - 1, i) + 2 * (At(t + 2, i) - At(t - 2, i))) / 10)));

        Check.Near(expected, new MfccFrontEnd().Extract(clip).Values.ToArray(), 2e-3);
    }

    [Fact]
    public void The_level_does_not_matter()
    {
        float[] samples = TestData.Clip("stop").ToArray();
        Check.Near(new MfccFrontEnd().Extract(samples.ToClip()).Values.ToArray(), new MfccFrontEnd().Extract(samples.Times(0.001).ToClip()).Values.ToArray(), 2e-3);
    }

    [Fact]
    public void A_setting_out_of_range_is_named() => Check.Fails<ArgumentOutOfRangeException>(() => _ = new MfccFrontEnd { Bands = 1000 }, "Bands is 1000", "4 to 128");

    private static double Mel(double hertz) => 2595 * Math.Log10(1 + hertz / 700);
}
