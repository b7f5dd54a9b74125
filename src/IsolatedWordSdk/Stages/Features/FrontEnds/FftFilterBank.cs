using System.Collections.Concurrent;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A filter bank made by summing the bins of each frame's FFT. Thread-safe.</summary>
public sealed record FftFilterBank : FilterBank
{
    private static readonly ConcurrentDictionary<(FftFilterBank Settings, int Rate), BandAnalyzer> Analyzers = new();

    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.97.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    private protected override Scratch Measure(ReadOnlySpan<float> samples, int sampleRate)
    {
        BandAnalyzer analyzer = Analyzers.GetOrAdd((this, sampleRate), static key => key.Settings.DesignFor(key.Rate));
        return analyzer.Analyze(samples);
    }

    private BandAnalyzer DesignFor(int sampleRate)
    {
        double binWidth = (double)sampleRate / BandAnalyzer.FftSize(Framing, sampleRate);
        return new BandAnalyzer(Framing, sampleRate, Bands.CountAt(sampleRate), Bands.GetOverlap(sampleRate, binWidth));
    }
}
