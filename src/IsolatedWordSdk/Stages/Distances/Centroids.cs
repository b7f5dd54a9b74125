using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>For each family of distances, the reference with the least total distance from some frames.</summary>
internal static class Centroids
{
    private const int WeiszfeldSteps = 8;

    // These keep a weight finite for a frame of zeros, and for a frame that lies on the centroid.
    private const float LeastNorm = 1e-12f;
    private const float LeastDistance = 1e-9f;

    public static void Mean(FeatureSequence frames, Span<float> centroid)
    {
        centroid.Clear();
        ReadOnlySpan<float> values = frames.Values.Span;
        for (int start = 0; start < values.Length; start += centroid.Length)
        {
            TensorPrimitives.Add(centroid, values.Slice(start, centroid.Length), centroid);
        }

        TensorPrimitives.Divide(centroid, frames.Count, centroid);
    }

    public static void MeanDirection(FeatureSequence frames, Span<float> centroid) =>
        WeightedMean(frames, centroid, t => 1 / (TensorPrimitives.Norm(frames[t]) + LeastNorm));

    public static void Median(FeatureSequence frames, Span<float> centroid)
    {
        using var memory = new Scratch(frames.Count);
        Span<float> column = memory.Span;
        for (int i = 0; i < centroid.Length; i++)
        {
            for (int t = 0; t < column.Length; t++)
            {
                column[t] = frames[t][i];
            }

            column.Sort();
            centroid[i] = (column[(column.Length - 1) / 2] + column[column.Length / 2]) / 2;
        }
    }

    /// <summary>
    /// The geometric median has no closed form. Weiszfeld's reweighting improves on the mean at every step.
    /// </summary>
    public static void GeometricMedian(FeatureSequence frames, Span<float> centroid)
    {
        Mean(frames, centroid);
        for (int step = 0; step < WeiszfeldSteps; step++)
        {
            float[] before = centroid.ToArray();
            WeightedMean(frames, centroid, t => 1 / (TensorPrimitives.Distance(frames[t], before) + LeastDistance));
        }
    }

    /// <summary>The mean of the gain-normalised autocorrelations, at the frames' mean energy in decibels.</summary>
    public static void MeanModel(FeatureSequence frames, Span<float> centroid)
    {
        double[] predictor = new double[frames.Dimension - 1];
        WeightedMean(frames, centroid, t => (float)(1 / Lpc.Solve(frames[t], predictor)));
        float meanDecibels = Enumerable.Range(0, frames.Count).Average(t => Decibels.FromPower(frames[t][0]));
        float energy = Decibels.ToPower(meanDecibels);
        TensorPrimitives.Multiply(centroid, energy / Math.Max(centroid[0], Decibels.Silence), centroid);
    }

    private static void WeightedMean(FeatureSequence frames, Span<float> centroid, Func<int, float> weightOf)
    {
        float total = 0;
        centroid.Clear();
        for (int t = 0; t < frames.Count; t++)
        {
            float weight = weightOf(t);
            TensorPrimitives.MultiplyAdd(frames[t], weight, centroid, centroid);
            total += weight;
        }

        TensorPrimitives.Divide(centroid, total, centroid);
    }
}
