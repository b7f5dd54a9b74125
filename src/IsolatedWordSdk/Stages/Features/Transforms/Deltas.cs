using System.Buffers;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Follows each frame with its rate of change: the slope, a frame, of a regression over its neighbours. Thread-safe.
/// </summary>
public sealed record Deltas : FeatureTransform
{
    /// <summary>How many frames on each side are used. The default is 2.</summary>
    public int Reach
    {
        get;
        init => field = Guard.InRange(value, 1, 20);
    } = 2;

    /// <summary>The factor on the slopes. The default is 3.</summary>
    public double Weight
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    } = 3;

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source) => source.Resize(2 * source.Dimension);

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        Span<float> output = frames.Next(2 * source.Values.Length);
        for (int t = 0; t < source.Count; t++)
        {
            source[t].CopyTo(output[(2 * t * source.Dimension)..]);
        }

        FrameOperations.AppendDeltas(output, 2 * source.Dimension, source.Dimension, Reach, Weight);
        frames.Advance(output.Length);
    }
}
