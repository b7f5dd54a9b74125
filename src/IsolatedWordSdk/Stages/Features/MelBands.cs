using System.Buffers;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Triangular bands that overlap by half, evenly spaced in mel. Immutable and thread-safe.</summary>
/// <remarks>
/// A front end that works from their powers can be retrained in noise: see <see cref="IFrontEnd.GetBands"/>.
/// </remarks>
public sealed record MelBands
{
    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.97.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>How many bands there are. The default is 24.</summary>
    public int Count
    {
        get;
        init => field = Guard.InRange(value, 4, 128);
    } = 24;

    /// <summary>The lower edge of the first band, in hertz. The default is 100.</summary>
    public double LowestFrequency
    {
        get;
        init => field = Guard.InRange(value, 0, 2000);
    } = 100;

    /// <summary>The upper edge of the last band, in hertz. The default is 3,800.</summary>
    public double HighestFrequency
    {
        get;
        init => field = Guard.InRange(value, 2500, 96_000);
    } = 3800;

    /// <summary>
    /// Writes the power in each band of each frame of mono <paramref name="samples"/>, as [frame][band].
    /// </summary>
    public void Measure(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> powers)
    {
        ArgumentNullException.ThrowIfNull(powers);
        AudioLimits.ThrowIfUnusable(sampleRate, channels: 1);
        using Scratch measured = AnalyzerAt(sampleRate).Analyze(samples);
        powers.Write(measured.Span);
    }

    internal BandAnalyzer AnalyzerAt(int sampleRate) =>
        BandAnalyzer.Mel(Framing, sampleRate, Count, LowestFrequency, HighestFrequency);
}
