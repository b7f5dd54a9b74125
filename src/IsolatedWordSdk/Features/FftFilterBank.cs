using System.Collections.Concurrent;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A filter bank made by summing the bins of each frame's FFT. Thread-safe.</summary>
public sealed record FftFilterBank : FilterBank
{
    private static readonly ConcurrentDictionary<(Framing Framing, BandLayout Bands, int Rate), BandAnalyzer> Analyzers = new();

    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.97.</summary>
    public Framing Framing { get; init => field = Guard.NotNull(value); } = new();

    private protected override Scratch Measure(ReadOnlySpan<float> samples, int sampleRate) =>
        Analyzers.GetOrAdd((Framing, Bands, sampleRate), static key =>
            new BandAnalyzer(key.Framing, key.Rate, key.Bands.CountAt(key.Rate), key.Bands.GetOverlap(key.Rate, (double)key.Rate / BandAnalyzer.FftSize(key.Framing, key.Rate))))
        .Analyze(samples);
}
