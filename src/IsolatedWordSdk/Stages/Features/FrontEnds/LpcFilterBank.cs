using System.Collections.Concurrent;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// A filter bank made by summing the spectrum of each frame's all-pole model, which is free of pitch harmonics.
/// Thread-safe.
/// </summary>
public sealed record LpcFilterBank : FilterBank
{
    /// <summary>At so many frequencies the spectrum is sampled.</summary>
    private const int Points = 256;

    private static readonly ConcurrentDictionary<(BandLayout Bands, int Rate), PackedVectors> Weights = new();

    /// <summary>The linear prediction. Its form and gain settings are not used.</summary>
    public LpcFrontEnd Analysis
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <inheritdoc/>
    public override IEnumerable<string> FindProblems(int sampleRate) => Analysis.FindProblems(sampleRate);

    private protected override Scratch Measure(ReadOnlySpan<float> samples, int sampleRate)
    {
        using Scratch models = Analysis.Analyze(samples, sampleRate);
        int size = Analysis.Order + 1;
        int count = models.Span.Length / size;
        using var spectra = new Scratch(count * Points);
        for (int t = 0; t < count; t++)
        {
            ReadOnlySpan<float> model = models.Span.Slice(t * size, size);
            ModelSpectrum.Sample(model, withGain: true, spectra.Span.Slice(t * Points, Points));
        }

        PackedVectors weights = Weights.GetOrAdd((Bands, sampleRate), static key => WeighPoints(key.Bands, key.Rate));
        var powers = new Scratch(count * weights.Count);
        weights.Project(spectra.Span, powers.Span, weights.Count, weights.Count);
        return powers;
    }

    private static PackedVectors WeighPoints(BandLayout bands, int sampleRate)
    {
        double width = sampleRate / 2.0 / Points;
        Func<int, double, double> overlap = bands.GetOverlap(sampleRate, width);
        return PackedVectors.From(bands.CountAt(sampleRate), Points, (band, point) =>
            overlap(band, (point + 0.5) * width)
        );
    }
}
