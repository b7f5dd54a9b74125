using System.Buffers;
using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The arithmetic that several front ends share. Frames lie <c>stride</c> values apart.</summary>
internal static class FrameOperations
{
    /// <summary>Added to a vector's length before dividing by it.</summary>
    public const float LeastLength = 1e-12f;

    /// <summary>
    /// Room for exactly <paramref name="count"/> values. The caller fills it and then advances the writer.
    /// </summary>
    public static Span<float> Next(this IBufferWriter<float> frames, int count) => frames.GetSpan(count)[..count];

    /// <summary>Writes a vector in the same direction with the given length. A zero vector stays one.</summary>
    public static void ScaleToLength(ReadOnlySpan<float> vector, float length, Span<float> scaled) =>
        TensorPrimitives.Multiply(vector, length / (TensorPrimitives.Norm(vector) + LeastLength), scaled);

    /// <summary>Each frame at a length of 1. The caller disposes them.</summary>
    public static Scratch ToUnitVectors(FeatureSequence frames)
    {
        var units = new Scratch(frames.Values.Length);
        for (int t = 0; t < frames.Count; t++)
        {
            ScaleToLength(frames[t], 1, units.Span[(t * frames.Dimension)..]);
        }

        return units;
    }

    /// <summary>
    /// Writes band powers as decibels under the word's peak, with Mwangi's channel threshold (4.3) and energy
    /// normalisation (4.5).
    /// </summary>
    public static void WriteLevels(
        Span<float> powers,
        int bands,
        double threshold,
        bool normalize,
        IBufferWriter<float> frames
    )
    {
        Elementwise.Log(powers, 0, Decibels.Silence);
        Span<float> floors = stackalloc float[bands];
        floors.Fill(float.MinValue);
        for (int at = 0; at < powers.Length; at += bands)
        {
            TensorPrimitives.Max(floors, powers.Slice(at, bands), floors);
        }

        float peak = TensorPrimitives.Max(floors);
        TensorPrimitives.Subtract(floors, (float)threshold / Decibels.PerLogPower, floors);
        for (int at = 0; at < powers.Length; at += bands)
        {
            Span<float> frame = powers.Slice(at, bands);
            TensorPrimitives.Max(frame, floors, frame);
            float reference = normalize ? TensorPrimitives.Sum(frame) / bands : peak;
            TensorPrimitives.Subtract(frame, reference, frame);
        }

        TensorPrimitives.Multiply(powers, Decibels.PerLogPower, powers);
        frames.Write(powers);
    }

    /// <summary>
    /// Replaces powers by their natural logarithm, after adding a floor some decibels under the largest.
    /// </summary>
    public static void LogWithFloor(Span<float> powers, double rangeDecibels)
    {
        float floor = powers.IsEmpty ? 0 : TensorPrimitives.Max(powers) * Decibels.ToPower(-rangeDecibels);
        Elementwise.Log(powers, floor, Decibels.Silence);
    }

    /// <summary>
    /// Subtracts a fraction of the mean frame from the first <paramref name="width"/> values of every frame.
    /// </summary>
    public static void RemoveMean(Span<float> frames, int stride, int width, double fraction)
    {
        Span<float> mean = stackalloc float[width];
        for (int at = 0; at < frames.Length; at += stride)
        {
            TensorPrimitives.Add(mean, frames.Slice(at, width), mean);
        }

        TensorPrimitives.Multiply(mean, (float)(fraction * stride / frames.Length), mean);
        for (int at = 0; at < frames.Length; at += stride)
        {
            TensorPrimitives.Subtract(frames.Slice(at, width), mean, frames.Slice(at, width));
        }
    }

    /// <summary>Removes the whole mean from the first value of every frame, and scales it.</summary>
    public static void Center(Span<float> frames, int stride, double weight)
    {
        float sum = 0;
        int count = 0;
        for (int at = 0; at < frames.Length; at += stride)
        {
            sum += frames[at];
            count++;
        }

        for (int at = 0; at < frames.Length; at += stride)
        {
            frames[at] = (float)weight * (frames[at] - sum / count);
        }
    }

    /// <summary>
    /// Writes, just after the first <paramref name="width"/> values of each frame, their regression slope a frame.
    /// </summary>
    /// <remarks>
    /// weight × Σ k (x[t + k] − x[t − k]) / (2 Σ k²) for k up to <paramref name="reach"/>, with the end frames
    /// repeated.
    /// </remarks>
    public static void AppendDeltas(Span<float> frames, int stride, int width, int reach, double weight)
    {
        int count = frames.Length / stride;

        // 2 Σ k² is a third of this product.
        float scale = (float)(3 * weight / (reach * (reach + 1) * (2 * reach + 1)));
        for (int t = 0; t < count; t++)
        {
            Span<float> slope = frames.Slice(t * stride + width, width);
            slope.Clear();
            for (int k = 1; k <= reach; k++)
            {
                ReadOnlySpan<float> later = frames.Slice(Math.Min(t + k, count - 1) * stride, width);
                ReadOnlySpan<float> earlier = frames.Slice(Math.Max(t - k, 0) * stride, width);
                for (int i = 0; i < slope.Length; i++)
                {
                    slope[i] += k * scale * (later[i] - earlier[i]);
                }
            }
        }
    }

    /// <summary>
    /// The sine lifter 1 + (L / 2) sin(πn / L), which evens out the sizes of cepstral coefficients. L = 0 is none.
    /// </summary>
    public static double Lifter(int n, int length) =>
        length == 0 ? 1 : 1 + length / 2.0 * double.SinPi((double)n / length);
}
