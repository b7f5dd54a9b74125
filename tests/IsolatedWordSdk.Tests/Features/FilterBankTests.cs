using System.Numerics;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Features;

public class FilterBankTests
{
    [Fact]
    public void The_edges_are_those_of_Mwangis_tables()
    {
        var uniform = new BandLayout
        {
            Spacing = BandSpacing.Uniform,
            Count = 5,
            LowestFrequency = 200,
        };
        Check.Near([200.0, 1120, 2040, 2960, 3880, 4800], uniform.GetEdges(10000));

        var octaves = new BandLayout { Spacing = BandSpacing.Octave };
        Check.Near([150.0, 300, 600, 1200, 2400, 4800], octaves.GetEdges(10000));

        var standard = new BandLayout { HighestFrequency = 4860 };
        Check.Near([150.0, 325, 555, 866, 1280, 1830, 2570, 3550, 4860], standard.GetEdges(16000), 0.01);

        var critical = new BandLayout { Spacing = BandSpacing.CriticalBand, LowestFrequency = 250 };
        double[] edges = [.. critical.GetEdges(10000)];
        Check.Near([250.0, 350, 450, 550, 690, 830, 970, 1110], edges[..8], 0.03);
        Check.Near([2070.0, 2450, 2900, 3430, 4060, 4800], edges[11..], 0.03);
    }

    [Fact]
    public void No_band_passes_the_Nyquist_frequency()
    {
        foreach (BandSpacing spacing in Enum.GetValues<BandSpacing>())
        {
            var layout = new BandLayout { Spacing = spacing, HighestFrequency = 4800 };
            Check.Near(3840, layout.GetEdges(8000)[^1]);
        }
    }

    [Fact]
    public void A_filter_passes_its_band_and_stops_the_rest()
    {
        const int Rate = 10000;
        var bank = new FirFilterBank { Bands = new() { Spacing = BandSpacing.Octave } };
        double[] frequencies = [0, 1000, 1200, 1400, 2200, 2400, 2600, 4000];

        // The fourth octave is from 1200 to 2400 Hz.
        float[] taps = [.. bank.GetFilters(Rate)[3]];

        Check.Near([0, 0, 0.5, 1, 1, 0.5, 0, 0], frequencies.Select(hertz => Gain(taps, hertz / Rate)), 0.005);
    }

    [Theory]
    [InlineData(7, 10, true)]
    [InlineData(20, 45, false)]
    public void The_FIR_bank_equals_direct_convolution(int channels, int step, bool normalize)
    {
        const int Rate = 8000;
        const int Threshold = 20;
        var bank = new FirFilterBank
        {
            Bands = new() { Spacing = BandSpacing.Mel, Count = channels },
            ChannelThreshold = Threshold,
            NormalizeEnergy = normalize,
            Framing = new() { PreEmphasis = 0, Step = TimeSpan.FromMilliseconds(step) },
        };
        float[] samples = TestData.Clip("stop").Resample(Rate).ToArray();

        FeatureSequence found = bank.Extract(samples.ToClip(Rate));

        double[][] levels = [.. bank.GetFilters(Rate).Select(taps => ChannelLevels([.. taps]))];
        double loudest = levels.Flatten().Max();
        Check.Near(Arrays.Of(levels[0].Length, ExpectedFrame).Flatten(), found.Values.ToArray(), 1e-3);

        double[] ChannelLevels(float[] taps)
        {
            double[] decibels = FrameLevels(Convolve(samples, taps), length: Rate / 40, hop: Rate * step / 1000);
            double floor = decibels.Max() - Threshold;
            return [.. decibels.Select(level => Math.Max(level, floor))];
        }

        double[] ExpectedFrame(int t)
        {
            double reference = normalize ? levels.Average(channel => channel[t]) : loudest;
            return [.. levels.Select(channel => channel[t] - reference)];
        }
    }

    [Fact]
    public void All_three_banks_measure_the_spectrum_that_made_the_sound()
    {
        AllPoleModel model = new Random(5).Model(4);
        AudioClip clip = model.Filter(Signals.Noise(4, 0.02, rate: 8000)).ToClip(8000);
        var layout = new BandLayout
        {
            Spacing = BandSpacing.Uniform,
            Count = 4,
            LowestFrequency = 200,
            HighestFrequency = 3800,
        };
        var framing = new Framing { PreEmphasis = 0, Length = TimeSpan.FromMilliseconds(100) };
        FilterBank[] banks =
        [
            new FirFilterBank { Framing = framing },
            new FftFilterBank { Framing = framing },
            new LpcFilterBank { Analysis = new() { Framing = framing } },
        ];

        // With a point for each hertz, a band is 900 points.
        double[] spectrum = model.Spectrum(points: 4000);
        double[] truth = [.. spectrum[200..3800].Chunk(900).Select(band => 10 * Math.Log10(band.Sum()))];

        Assert.All(banks, bank =>
        {
            float[][] frames = (bank with { Bands = layout }).Extract(clip).Rows();
            for (int band = 0; band < truth.Length; band++)
            {
                double expected = truth[band] - truth.Average();
                double found = frames.Average(frame => frame[band]);
                Assert.InRange(found - expected, -0.4, 0.4);
            }
        });
    }

    private static double Gain(float[] taps, double cyclesPerSample)
    {
        Complex response = Complex.Zero;
        for (int n = 0; n < taps.Length; n++)
        {
            response += taps[n] * Complex.FromPolarCoordinates(1, 2 * Math.PI * cyclesPerSample * n);
        }

        return response.Magnitude;
    }

    /// <summary>Filters the samples without their mean, and with no delay.</summary>
    private static double[] Convolve(float[] samples, float[] taps)
    {
        double mean = samples.Average();
        double[] output = new double[samples.Length];
        for (int n = 0; n < samples.Length; n++)
        {
            for (int m = 0; m < taps.Length; m++)
            {
                int at = n + taps.Length / 2 - m;
                if (at >= 0 && at < samples.Length)
                {
                    output[n] += taps[m] * (samples[at] - mean);
                }
            }
        }

        return output;
    }

    /// <summary>The power under a Hamming window at each hop, in decibels.</summary>
    private static double[] FrameLevels(double[] signal, int length, int hop)
    {
        float[] window = NWaves.Windows.Window.Hamming(length);
        double[] levels = new double[(signal.Length - length) / hop + 1];
        for (int t = 0; t < levels.Length; t++)
        {
            double power = 0;
            for (int k = 0; k < length; k++)
            {
                power += window[k] * Math.Pow(signal[hop * t + k], 2);
            }

            levels[t] = 10 * Math.Log10(power);
        }

        return levels;
    }
}
