using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace IsolatedWordSdk.Tests.Features;

/// <summary>The oracle for the default MFCCs: each step by its definition, in double precision.</summary>
internal sealed class TextbookMfcc(int rate, int fftSize)
{
    private const int Bands = 24;
    private const int Coefficients = 12;
    private const int Lifter = 16;
    private const double PreEmphasis = 0.5;
    private const double RangeInDecibels = 45;
    private const double EnergyWeight = 1.2;
    private const double MeanRemoval = 0.4;
    private const double DeltaWeight = 3;

    private readonly int _length = rate / 40;
    private readonly int _step = rate / 100;
    private readonly double[] _edges = Generate.LinearSpaced(Bands + 2, Mel(100), Mel(0.475 * rate));

    /// <summary>For each frame, the cepstrum and the energy, and then their deltas.</summary>
    public IEnumerable<double> Extract(float[] samples)
    {
        int frames = (samples.Length - _length) / _step + 1;
        double[][] bands = Arrays.Of(frames, t => BandPowers(samples.AsSpan(t * _step, _length).ToArray()));
        double floor = bands.Flatten().Max() * Math.Pow(10, -RangeInDecibels / 10);
        double[][] cepstra = [.. bands.Select(powers => Cepstrum(powers, floor))];

        for (int t = 0; t < frames; t++)
        {
            for (int i = 0; i <= Coefficients; i++)
            {
                // The energy loses its whole mean, so that the level does not matter.
                double share = i < Coefficients ? MeanRemoval : 1;
                yield return cepstra[t][i] - share * cepstra.Average(frame => frame[i]);
            }

            for (int i = 0; i <= Coefficients; i++)
            {
                yield return DeltaWeight * Slope(cepstra, t, i);
            }
        }
    }

    private static double Mel(double hertz) => 2595 * Math.Log10(1 + hertz / 700);

    /// <summary>The liftered coefficients from 1 on, and then the energy.</summary>
    private static double[] Cepstrum(double[] powers, double floor)
    {
        double[] logs = [.. powers.Select(power => Math.Log(power + floor))];
        double[] cepstrum = new double[Coefficients + 1];
        for (int n = 1; n <= Coefficients; n++)
        {
            double cosineSum = logs.Select((log, band) => log * Math.Cos(Math.PI * n * (band + 0.5) / Bands)).Sum();
            double lifter = 1 + Lifter / 2.0 * Math.Sin(Math.PI * n / Lifter);
            cepstrum[n - 1] = Math.Sqrt(2.0 / Bands) * lifter * cosineSum;
        }

        cepstrum[^1] = EnergyWeight * Math.Sqrt(1.0 / Bands) * logs.Sum();
        return cepstrum;
    }

    /// <summary>
    /// Of the line that best fits five frames. The first and last frames are repeated beyond the ends.
    /// </summary>
    private static double Slope(double[][] cepstra, int t, int i)
    {
        return (At(t + 1) - At(t - 1) + 2 * (At(t + 2) - At(t - 2))) / 10;

        double At(int frame) => cepstra[Math.Clamp(frame, 0, cepstra.Length - 1)][i];
    }

    private double[] BandPowers(float[] frame)
    {
        Complex[] spectrum = Spectrum(frame);
        double[] powers = new double[Bands];
        for (int band = 0; band < Bands; band++)
        {
            for (int bin = 0; bin <= fftSize / 2; bin++)
            {
                powers[band] += spectrum[bin].MagnitudeSquared() * Triangle(band, (double)bin * rate / fftSize);
            }
        }

        return powers;
    }

    private Complex[] Spectrum(float[] frame)
    {
        double mean = frame.Average();
        var spectrum = new Complex[fftSize];
        for (int i = 0; i < _length; i++)
        {
            double sample = frame[i] - mean;
            double before = frame[Math.Max(0, i - 1)] - mean;
            double hamming = 0.54 - 0.46 * Math.Cos(2 * Math.PI * i / (_length - 1));
            spectrum[i] = (sample - PreEmphasis * before) * hamming;
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return spectrum;
    }

    private double Triangle(int band, double hertz)
    {
        double rising = Mel(hertz) - _edges[band];
        double falling = _edges[band + 2] - Mel(hertz);
        double halfWidth = _edges[1] - _edges[0];
        return Math.Max(0, Math.Min(rising, falling) / halfWidth);
    }
}
