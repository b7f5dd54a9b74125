using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>
/// Removes the word's mean, makes frames of unit length, and scales them, in that order. It balances the parts of a
/// <see cref="Concatenation"/>. Thread-safe.
/// </summary>
public sealed record Normalization : FeatureTransform
{
    /// <summary>The share of the word's mean frame that is removed. The default is 0.</summary>
    public double MeanRemoval
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    }

    /// <summary>Whether each frame is scaled to length 1. The default is false.</summary>
    public bool UnitLength { get; init; }

    /// <summary>The factor on every value. The default is 1.</summary>
    public double Weight
    {
        get;
        init => field = Guard.InRange(value, 1e-6, 1e6);
    } = 1;

    /// <inheritdoc/>
    protected override FeatureFormat GetFormat(FeatureFormat source) => source.Resize(source.Dimension);

    /// <inheritdoc/>
    protected override void Transform(FeatureSequence source, IBufferWriter<float> frames)
    {
        Span<float> output = frames.Next(source.Values.Length);
        source.Values.Span.CopyTo(output);
        FrameOperations.RemoveMean(output, source.Dimension, source.Dimension, MeanRemoval);
        for (int at = 0; at < output.Length; at += source.Dimension)
        {
            Span<float> frame = output.Slice(at, source.Dimension);
            float length = UnitLength ? TensorPrimitives.Norm(frame) + FrameOperations.LeastLength : 1;
            TensorPrimitives.Multiply(frame, (float)Weight / length, frame);
        }

        frames.Advance(output.Length);
    }
}
