using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A front end whose frames are the levels of a few frequency bands, in decibels. Thread-safe.</summary>
public abstract record FilterBank : IFrontEnd
{
    private protected FilterBank() { }

    /// <summary>The channels. The default is third-octave spacing from 150 Hz.</summary>
    public BandLayout Bands
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>How far under its own peak a channel is clamped, in decibels. The default is 50.</summary>
    public double ChannelThreshold
    {
        get;
        init => field = Guard.InRange(value, 1, 300);
    } = 50;

    /// <summary>
    /// Whether a frame's mean level is removed, which is the default. Otherwise levels count from the word's peak.
    /// </summary>
    public bool NormalizeEnergy { get; init; } = true;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.LogSpectrum, Bands.CountAt(sampleRate));

    /// <inheritdoc/>
    public virtual IEnumerable<string> FindProblems(int sampleRate) => [];

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using Scratch powers = Measure(samples, sampleRate);
        FrameOperations.WriteLevels(powers.Span, Bands.CountAt(sampleRate), ChannelThreshold, NormalizeEnergy, frames);
    }

    /// <summary>The power in each band, as [frame][band].</summary>
    private protected abstract Scratch Measure(ReadOnlySpan<float> samples, int sampleRate);
}
