using System.Collections.Concurrent;
using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>
/// Autocorrelations for linear prediction, from a power spectrum that has been cut off, warped or equalised.
/// Thread-safe.
/// </summary>
/// <remarks>
/// rₖ = Σ P(b) cos(πk(b + ½) / B) over B bands, which is the inverse transform with the bands' own axis for the
/// frequency (Makhoul 1975).
/// </remarks>
internal sealed class SpectralLpc
{
    private const int LeastBands = 40;
    private const int BandsForPole = 3;

    // Mel bands keep clear of hum, and of a recording's own low-pass filter.
    private const double LowestMelFrequency = 100;
    private const double HighestMelShareOfRate = 0.475;

    /// <summary>
    /// The long-term spectrum is a mean of powers to this exponent, as loudness is, so that the vowel does not rule it.
    /// </summary>
    private const float Compression = 0.3f;

    private static readonly ConcurrentDictionary<Layout, SpectralLpc> Made = new();

    private readonly BandAnalyzer _bands;
    private readonly PackedVectors _cosines;

    private SpectralLpc(Layout layout)
    {
        int bands = Math.Max(LeastBands, BandsForPole * layout.Order);
        _bands = layout.IsMel
            ? BandAnalyzer.Mel(
                layout.Framing,
                layout.SampleRate,
                bands,
                LowestMelFrequency,
                Math.Min(layout.Highest, HighestMelShareOfRate * layout.SampleRate)
            )
            : new BandAnalyzer(layout.Framing, layout.SampleRate, bands, (band, hertz) =>
                Math.Max(0, 1 - Math.Abs(bands * hertz / layout.Highest - (band + 0.5)))
            );
        _cosines = PackedVectors.From(layout.Order + 1, bands, (lag, band) =>
            Math.Cos(Math.PI * lag * (band + 0.5) / bands)
        );
    }

    public static SpectralLpc For(Layout layout) => Made.GetOrAdd(layout, static own => new SpectralLpc(own));

    /// <summary>Writes [frame][lag].</summary>
    /// <param name="samples">A word.</param>
    /// <param name="floor">The share of the loudest frame's mean power that is added to every band.</param>
    /// <param name="equalization">How much of the long-term spectrum is taken out, from 0 to 1.</param>
    /// <param name="autocorrelations">Room for the result.</param>
    public void Analyze(ReadOnlySpan<float> samples, float floor, float equalization, Span<float> autocorrelations)
    {
        using Scratch powers = _bands.Analyze(samples);
        if (powers.Span.IsEmpty)
        {
            return;
        }

        int bands = _bands.Bands;
        float noise = floor * FindLoudest(powers.Span) + Decibels.Silence;
        Span<float> gains = stackalloc float[bands];
        MeasureLongTerm(powers.Span, gains);
        TensorPrimitives.Add(gains, noise, gains);
        TensorPrimitives.Pow(gains, -equalization, gains);
        for (int at = 0; at < powers.Span.Length; at += bands)
        {
            Span<float> frame = powers.Span.Slice(at, bands);
            TensorPrimitives.AddMultiply(frame, noise, gains, frame);
        }

        _cosines.Project(powers.Span, autocorrelations, _cosines.Count, _cosines.Count);
    }

    private static void MeasureLongTerm(ReadOnlySpan<float> powers, Span<float> longTerm)
    {
        using var loudness = new Scratch(powers.Length);
        TensorPrimitives.Add(powers, float.Epsilon, loudness.Span);
        TensorPrimitives.Pow(loudness.Span, Compression, loudness.Span);
        int frames = powers.Length / longTerm.Length;
        for (int at = 0; at < powers.Length; at += longTerm.Length)
        {
            TensorPrimitives.MultiplyAdd(loudness.Span.Slice(at, longTerm.Length), 1f / frames, longTerm, longTerm);
        }

        TensorPrimitives.Pow(longTerm, 1 / Compression, longTerm);
    }

    private float FindLoudest(ReadOnlySpan<float> powers)
    {
        float loudest = 0;
        for (int at = 0; at < powers.Length; at += _bands.Bands)
        {
            loudest = Math.Max(loudest, TensorPrimitives.Average(powers.Slice(at, _bands.Bands)));
        }

        return loudest;
    }

    /// <summary>
    /// Which spectrum is modelled: up to a highest frequency in hertz, on the mel scale or the plain one.
    /// </summary>
    public readonly record struct Layout(Framing Framing, int SampleRate, int Order, double Highest, bool IsMel);
}
