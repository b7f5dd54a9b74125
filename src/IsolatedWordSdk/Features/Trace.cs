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
            lengths[t] = step == Step.Time ? 1 : step == Step.Euclidean ? TensorPrimitives.Norm(change) : TensorPrimitives.SumOfMagnitudes(change);
        }
    }

    /// <summary>Writes some <paramref name="values"/> of <paramref name="count"/> frames that lie equally far apart along the trace of those values.</summary>
    public static void Resample(FeatureSequence source, Range values, Step step, int count, Span<float> output)
    {
        using var memory = new Scratch(source.Count);
        Span<float> lengths = memory.Span;
        Measure(source, values, step, lengths);
        (double total, double passed, int next) = (TensorPrimitives.Sum(lengths), 0, Math.Min(1, source.Count - 1));
        for (int i = 0; i < count; i++)
        {
            double goal = total * i / (count - 1);
            for (; next < source.Count - 1 && passed + lengths[next] < goal; next++)
            {
                passed += lengths[next];
            }

            float share = lengths[next] > 0 ? (float)Math.Min(1, (goal - passed) / lengths[next]) : 0;
            TensorPrimitives.Lerp(source[Math.Max(0, next - 1)][values], source[next][values], share, output.Slice(i * source.Dimension, source.Dimension)[values]);
        }
    }
}
