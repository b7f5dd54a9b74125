using System.Collections.Concurrent;
using System.Numerics;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>The power of each frame in a set of frequency bands: a weighted sum of its FFT bins. Thread-safe.</summary>
internal sealed class BandAnalyzer
{
    private static readonly ConcurrentDictionary<(Framing, int Rate, int Bands, double Low, double High), BandAnalyzer> MelAnalyzers = new();

    private readonly FrameCutter _cutter;
    private readonly FftPlan _plan;
    private readonly (int FirstBin, float[] Weights)[] _bands;

    /// <summary>Makes an analyser from the weight that each band gives to a frequency in hertz.</summary>
    public BandAnalyzer(Framing framing, int sampleRate, int bands, Func<int, double, double> weight)
    {
        _cutter = FrameCutter.For(framing, sampleRate);
        _plan = new FftPlan(FftSize(framing, sampleRate));
        Centers = new float[bands];
        _bands = new (int, float[])[bands];
        for (int band = 0; band < bands; band++)
        {
            float[] weights = new float[_plan.Bins];
            for (int bin = 0; bin < weights.Length; bin++)
            {
                weights[bin] = (float)weight(band, (double)bin * sampleRate / _plan.Size);
            }

            Centers[band] = (float)Array.IndexOf(weights, weights.Max()) * sampleRate / _plan.Size;
            int first = Math.Max(0, Array.FindIndex(weights, w => w != 0));
            _bands[band] = (first, weights[first..(Array.FindLastIndex(weights, w => w != 0) + 1)]);
        }
    }

    public int Bands => _bands.Length;

    /// <summary>The frequency at which each band is most sensitive, in hertz.</summary>
    public float[] Centers { get; }

    /// <summary>Samples from one frame to the next.</summary>
    public int Step => _cutter.Step;

    public static int FftSize(Framing framing, int sampleRate) => (int)BitOperations.RoundUpToPowerOf2((uint)framing.LengthAt(sampleRate));

    /// <summary>Triangular bands that overlap by half, evenly spaced in mel from <paramref name="low"/> to <paramref name="high"/> hertz.</summary>
    public static BandAnalyzer Mel(Framing framing, int sampleRate, int bands, double low, double high) =>
        MelAnalyzers.GetOrAdd((framing, sampleRate, bands, low, high), static key =>
        {
            double start = FrequencyScales.ToMel(key.Low), spacing = (FrequencyScales.ToMel(key.High) - start) / (key.Bands + 1);
            return new BandAnalyzer(key.Item1, key.Rate, key.Bands, (band, hertz) => Math.Max(0, 1 - Math.Abs((FrequencyScales.ToMel(hertz) - start) / spacing - (band + 1))));
        });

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
        for (int first = 0, total = Count(samples.Length); first < total; first += Lanes.Count)
        {
            int count = _cutter.Cut(samples, first, frames.Span);
            _cutter.Condition(frames.Span);
            Lanes.Run(new SpectrumKernel(_plan, frames.Span, bins.Span));
            for (int band = 0; band < Bands; band++)
            {
                (int bin, float[] weights) = _bands[band];
                Lanes.Run(new WeightedSumKernel(weights, bins.Span[(bin * Lanes.Count)..], Lanes.Count, sums.Span[(band * Lanes.Count)..]));
            }

            for (int lane = 0; lane < count; lane++)
            {
                Lanes.Gather(sums.Span, lane, powers.Slice((first + lane) * Bands, Bands));
            }
        }
    }
}
