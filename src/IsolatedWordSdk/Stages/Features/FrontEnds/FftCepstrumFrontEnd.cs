using System.Buffers;
using System.Collections.Concurrent;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// The real cepstrum c₁ … cₙ on a linear frequency scale: the inverse FFT of each frame's log power spectrum.
/// </summary>
/// <remarks>
/// It is on the scale of <see cref="LpcCepstrumFrontEnd"/>, which it approaches for an all-pole sound. Thread-safe.
/// </remarks>
public sealed record FftCepstrumFrontEnd : IFrontEnd
{
    private static readonly ConcurrentDictionary<(FftCepstrumFrontEnd Settings, int Rate), Design> Designs = new();

    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.97.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>How many coefficients a frame has. The default is 12.</summary>
    public int Coefficients
    {
        get;
        init => field = Guard.InRange(value, 1, 128);
    } = 12;

    /// <summary>The length of the sine lifter, or 0 for none, which is the default.</summary>
    public int Lifter
    {
        get;
        init => field = Guard.InRange(value, 0, 1000);
    }

    /// <summary>How far the floor lies under the word's loudest bin, in decibels. The default is 60.</summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 10, 200);
    } = 60;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.Cepstrum, Coefficients);

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        Design design = Designs.GetOrAdd((this, sampleRate), static key => key.Settings.DesignFor(key.Rate));
        using Scratch powers = design.Spectrum.Analyze(samples);
        FrameOperations.LogWithFloor(powers.Span, DynamicRange);

        int length = design.Spectrum.Count(samples.Length) * Coefficients;
        design.Transform.Project(powers.Span, frames.Next(length), Coefficients, Coefficients);
        frames.Advance(length);
    }

    /// <summary>
    /// The spectrum is even, so its inverse transform is a cosine sum in which the inner bins count twice.
    /// </summary>
    private Design DesignFor(int sampleRate)
    {
        int size = BandAnalyzer.FftSize(Framing, sampleRate);
        int bins = size / 2 + 1;

        double OwnBinOnly(int bin, double hertz) => Math.Round(hertz * size / sampleRate) == bin ? 1 : 0;

        double Cosine(int row, int bin)
        {
            int n = row + 1;
            double times = bin == 0 || bin == bins - 1 ? 1 : 2;
            return FrameOperations.Lifter(n, Lifter) * times / size * double.CosPi(2.0 * n * bin / size);
        }

        var spectrum = new BandAnalyzer(Framing, sampleRate, bins, OwnBinOnly);
        return new Design(spectrum, PackedVectors.From(Coefficients, bins, Cosine));
    }

    private sealed record Design(BandAnalyzer Spectrum, PackedVectors Transform);
}
