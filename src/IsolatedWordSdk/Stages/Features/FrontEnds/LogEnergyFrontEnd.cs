using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Gives one value for each frame: its energy in decibels under the word's loudest frame. Thread-safe.
/// </summary>
public sealed record LogEnergyFrontEnd : IFrontEnd
{
    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with no pre-emphasis.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { PreEmphasis = 0 };

    /// <summary>How far the floor lies under the loudest frame, in decibels. The default is 60.</summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 10, 200);
    } = 60;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, 1);

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using var energies = new Scratch(Framing.Count(samples.Length, sampleRate));
        var cutter = FrameCutter.For(Framing, sampleRate);

        // An autocorrelation at lag 0 alone is the energy.
        var analyzer = new LpcAnalyzer(cutter, order: 0, LpcMethod.Autocorrelation, adaptiveEmphasis: false);
        analyzer.Analyze(samples, energies.Span);
        FrameOperations.WriteLevels(energies.Span, bands: 1, DynamicRange, normalize: false, frames);
    }
}
