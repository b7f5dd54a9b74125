using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A sequence seen as a line through feature space.</summary>
internal static class Trace
{
    /// <summary>How the way from one frame to the next is measured.</summary>
    public enum Step
    {
        Time,
        Euclidean,
        Absolute,
    }

    /// <summary>Writes the length of the step into each frame, which is 0 for the first.</summary>
    public static void Measure(FeatureSequence source, Range values, Step step, Span<float> lengths)
    {
        Span<float> change = stackalloc float[source[0][values].Length];
        lengths[0] = 0;
        for (int t = 1; t < source.Count; t++)
        {
            TensorPrimitives.Subtract(source[t][values], source[t - 1][values], change);
            lengths[t] = step switch
            {
                Step.Time => 1,
                Step.Euclidean => TensorPrimitives.Norm(change),
                _ => TensorPrimitives.SumOfMagnitudes(change),
            };
        }
    }

    /// <summary>
    /// Writes some <paramref name="values"/> of <paramref name="count"/> frames that lie equally far apart along the
    /// trace of those values.
    /// </summary>
    public static void Resample(FeatureSequence source, Range values, Step step, int count, Span<float> output)
    {
        using var memory = new Scratch(source.Count);
        Span<float> lengths = memory.Span;
        Measure(source, values, step, lengths);
        double total = TensorPrimitives.Sum(lengths);

        // The walk is on the step into the frame "next", and has passed so much of the trace before that step.
        int next = Math.Min(1, source.Count - 1);
        double passed = 0;
        for (int i = 0; i < count; i++)
        {
            double goal = total * i / (count - 1);
            while (next < source.Count - 1 && passed + lengths[next] < goal)
            {
                passed += lengths[next];
                next++;
            }

            float share = lengths[next] > 0 ? (float)Math.Min(1, (goal - passed) / lengths[next]) : 0;
            ReadOnlySpan<float> from = source[Math.Max(0, next - 1)][values];
            ReadOnlySpan<float> to = source[next][values];
            Span<float> frame = output.Slice(i * source.Dimension, source.Dimension);
            TensorPrimitives.Lerp(from, to, share, frame[values]);
        }
    }
}
