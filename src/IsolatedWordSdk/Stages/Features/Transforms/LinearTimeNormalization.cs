using System.Buffers;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Stretches every word to the same number of frames, by linear interpolation. Before DTW, this is Myers' length
/// normalisation. Thread-safe.
/// </summary>
public sealed record LinearTimeNormalization : FeatureTransform
{
    /// <summary>How many frames every word gets. The default is 32.</summary>
    public int Frames
    {
        get;
        init => field = Guard.InRange(value, 2, 1000);
    } = 32;

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source) => source with { FixedLength = Frames };

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        Span<float> output = frames.Next(Frames * source.Dimension);
        Trace.Resample(source, Range.All, Trace.Step.Time, Frames, output);
        frames.Advance(output.Length);
    }
}
