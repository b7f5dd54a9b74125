using System.Collections.Concurrent;
using System.Numerics;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>The power of each frame in a set of frequency bands: a weighted sum of its FFT bins. Thread-safe.</summary>
internal sealed class BandAnalyzer
{
    private static readonly ConcurrentDictionary<MelBank, BandAnalyzer> MelAnalyzers = new();

    private readonly FrameCutter _cutter;
    private readonly FftPlan _plan;
    private readonly Band[] _bands;

    /// <summary>Makes an analyser from the weight that each band gives to a frequency in hertz.</summary>
    public BandAnalyzer(Framing framing, int sampleRate, int bands, Func<int, double, double> weight)
    {
        _cutter = FrameCutter.For(framing, sampleRate);
        _plan = new FftPlan(FftSize(framing, sampleRate));
        Centers = new float[bands];
        _bands = new Band[bands];
        for (int band = 0; band < bands; band++)
        {
            float[] weights = new float[_plan.Bins];
            for (int bin = 0; bin < weights.Length; bin++)
            {
                weights[bin] = (float)weight(band, (double)bin * sampleRate / _plan.Size);
            }

            int peakBin = Array.IndexOf(weights, weights.Max());
            Centers[band] = (float)peakBin * sampleRate / _plan.Size;
            _bands[band] = Band.Trim(weights);
        }
    }

    public int Bands => _bands.Length;

    /// <summary>The frequency at which each band is most sensitive, in hertz.</summary>
    public float[] Centers { get; }

    /// <summary>Samples from one frame to the next.</summary>
    public int Step => _cutter.Step;

    public static int FftSize(Framing framing, int sampleRate) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)framing.LengthAt(sampleRate));

    /// <summary>
    /// Triangular bands that overlap by half, evenly spaced in mel from <paramref name="low"/> to
    /// <paramref name="high"/> hertz.
    /// </summary>
    public static BandAnalyzer Mel(Framing framing, int sampleRate, int bands, double low, double high) =>
        MelAnalyzers.GetOrAdd(new MelBank(framing, sampleRate, bands, low, high), static bank => bank.CreateAnalyzer());

    public int Count(int samples) => _cutter.Count(samples);

    /// <summary>The powers as [frame][band]. The caller disposes them.</summary>
    public Scratch Analyze(ReadOnlySpan<float> samples)
    {
        var powers = new Scratch(Count(samples.Length) * Bands);
        Analyze(samples, powers.Span);
        return powers;
    }

    /// <summary>Appends [frame][band].</summary>
    public void Analyze(ReadOnlySpan<float> samples, PooledBuffer powers)
    {
        int length = Count(samples.Length) * Bands;
        Analyze(samples, powers.GetSpan(length));
        powers.Advance(length);
    }

    /// <summary>Writes [frame][band].</summary>
    public void Analyze(ReadOnlySpan<float> samples, Span<float> powers)
    {
        using var frames = new Scratch(_plan.Size * Lanes.Count);
        using var bins = new Scratch(_plan.Bins * Lanes.Count);
        using var sums = new Scratch(Bands * Lanes.Count);
        int total = Count(samples.Length);
        for (int first = 0; first < total; first += Lanes.Count)
        {
            int count = _cutter.Cut(samples, first, frames.Span);
            _cutter.Condition(frames.Span);
            Lanes.Run(new SpectrumKernel(_plan, frames.Span, bins.Span));
            for (int band = 0; band < Bands; band++)
            {
                (int firstBin, float[] weights) = _bands[band];
                Span<float> ownBins = bins.Span[(firstBin * Lanes.Count)..];
                Span<float> sum = sums.Span[(band * Lanes.Count)..];
                Lanes.Run(new WeightedSumKernel(weights, ownBins, Lanes.Count, sum));
            }

            for (int lane = 0; lane < count; lane++)
            {
                Lanes.Gather(sums.Span, lane, powers.Slice((first + lane) * Bands, Bands));
            }
        }
    }

    /// <summary>The weights of a run of bins.</summary>
    private readonly record struct Band(int FirstBin, float[] Weights)
    {
        /// <summary>Drops the zeros at both ends of the weights of all bins.</summary>
        public static Band Trim(float[] weights)
        {
            int first = Math.Max(0, Array.FindIndex(weights, weight => weight != 0));
            int end = Array.FindLastIndex(weights, weight => weight != 0) + 1;
            return new Band(first, weights[first..end]);
        }
    }

    private readonly record struct MelBank(Framing Framing, int SampleRate, int Bands, double Low, double High)
    {
        public BandAnalyzer CreateAnalyzer()
        {
            double start = FrequencyScales.ToMel(Low);
            double spacing = (FrequencyScales.ToMel(High) - start) / (Bands + 1);
            return new BandAnalyzer(Framing, SampleRate, Bands, Triangle);

            double Triangle(int band, double hertz)
            {
                double place = (FrequencyScales.ToMel(hertz) - start) / spacing;
                int peak = band + 1;
                return Math.Max(0, 1 - Math.Abs(place - peak));
            }
        }
    }
}
