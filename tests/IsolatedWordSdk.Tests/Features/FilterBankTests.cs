using System.Numerics;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Features;

public class FilterBankTests
{
    [Fact]
    public void The_edges_are_those_of_Mwangis_tables()
    {
        Check.Near([200.0, 1120, 2040, 2960, 3880, 4800], new BandLayout { Spacing = BandSpacing.Uniform, Count = 5, LowestFrequency = 200 }.GetEdges(10000));
        Check.Near([150.0, 300, 600, 1200, 2400, 4800], new BandLayout { Spacing = BandSpacing.Octave }.GetEdges(10000));
        Check.Near([150.0, 325, 555, 866, 1280, 1830, 2570, 3550, 4860], new BandLayout { HighestFrequency = 4860 }.GetEdges(16000), 0.01);
        double[] critical = [.. new BandLayout { Spacing = BandSpacing.CriticalBand, LowestFrequency = 250 }.GetEdges(10000)];
        Check.Near([250.0, 350, 450, 550, 690, 830, 970, 1110, 2070, 2450, 2900, 3430, 4060, 4800], critical[..8].Concat(critical[11..]), 0.03);
    }

    [Fact]
    public void No_band_passes_the_Nyquist_frequency() =>
        Assert.All(Enum.GetValues<BandSpacing>(), spacing => Check.Near(3840, new BandLayout { Spacing = spacing, HighestFrequency = 4800 }.GetEdges(8000)[^1]));

    [Fact]
    public void A_filter_passes_its_band_and_stops_the_rest()
    {
        float[] taps = [.. new FirFilterBank { Bands = new() { Spacing = BandSpacing.Octave } }.GetFilters(10000)[3]];
        double Gain(double hertz) => taps.Select((tap, n) => tap * Complex.FromPolarCoordinates(1, 2 * Math.PI * hertz * n / 10000)).Aggregate(Complex.Add).Magnitude;
        Check.Near([0, 0, 0.5, 1, 1, 0.5, 0, 0], new double[] { 0, 1000, 1200, 1400, 2200, 2400, 2600, 4000 }.Select(Gain), 0.005);
    }

    [Theory]
    [InlineData(7, 10, true)]
    [InlineData(20, 45, false)]
    public void The_FIR_bank_equals_direct_convolution(int channels, int step, bool normalize)
    {
        var bank = new FirFilterBank { Bands = new() { Spacing = BandSpacing.Mel, Count = channels }, ChannelThreshold = 20, NormalizeEnergy = normalize, Framing = new() { PreEmphasis = 0, Step = TimeSpan.FromMilliseconds(step) } };
        float[] x = TestData.Clip("stop").Resample(8000).ToArray(), window = NWaves.Windows.Window.Hamming(200);
        double mean = x.Average();
        double[][] levels = [.. bank.GetFilters(8000).Select(taps =>
        {
            double[] y = [.. x.Select((_, n) => taps.Select((tap, m) => n + taps.Length / 2 - m is int at && at >= 0 && at < x.Length ? tap * (x[at] - mean) : 0).Sum())];
            double[] decibels = [.. Enumerable.Range(0, (x.Length - 200) / (8 * step) + 1).Select(t => 10 * Math.Log10(window.Select((w, k) => w * Math.Pow(y[8 * step * t + k], 2)).Sum()))];
            return decibels.Select(level => Math.Max(level, decibels.Max() - 20)).ToArray();
        })];
        IEnumerable<double> expected = levels[0].SelectMany((_, t) => levels.Select(channel => channel[t] - (normalize ? levels.Average(other => other[t]) : levels.Max(other => other.Max()))));

        Check.Near(expected, bank.Extract(x.ToClip(8000)).Values.ToArray(), 1e-3);
    }

    [Fact]
    public void All_three_banks_measure_the_spectrum_that_made_the_sound()
    {
        AllPoleModel model = new Random(5).Model(4);
        AudioClip clip = model.Filter(Signals.Noise(4, 0.02, rate: 8000)).ToClip(8000);
        var layout = new BandLayout { Spacing = BandSpacing.Uniform, Count = 4, LowestFrequency = 200, HighestFrequency = 3800 };
        var framing = new Framing { PreEmphasis = 0, Length = TimeSpan.FromMilliseconds(100) };
        double[] truth = [.. model.Spectrum(4000)[200..3800].Chunk(900).Select(band => 10 * Math.Log10(band.Sum()))];
        FilterBank[] banks = [new FirFilterBank { Framing = framing }, new FftFilterBank { Framing = framing }, new LpcFilterBank { Analysis = new() { Framing = framing } }];
        Assert.All(banks, bank =>
        {
            float[][] frames = (bank with { Bands = layout }).Extract(clip).Rows();
            Assert.All(Enumerable.Range(0, 4), band => Assert.InRange(frames.Average(frame => frame[band]) - (truth[band] - truth.Average()), -0.4, 0.4));
        });
    }
}
