using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Bridle's algorithm: cuts a sequence into regions so that the frames lie as near as can be to their regions' means
/// (Mwangi 6.3.1).
/// </summary>
public static class OptimalSegmentation
{
    private const int MostFrames = 2000;

    /// <summary>
    /// Finds the first frame of each region, and adds the number of frames. The time grows with the cube of that
    /// number, which is at most 2,000.
    /// </summary>
    /// <exception cref="InvalidOperationException">The distance cannot compare such frames.</exception>
    public static ImmutableArray<int> FindBoundaries(FeatureSequence frames, int regions, IFrameDistance distance)
    {
        ArgumentNullException.ThrowIfNull(distance);
        int count = Guard.InRange(frames.Count, 1, MostFrames, nameof(frames));
        Guard.InRange(regions, 1, count, nameof(regions));
        Problems.ThrowIfAny(distance.FindProblems(frames.Format));
        var metric = new Metric(distance, frames.Dimension);

        // The least error of the first n frames in m regions, and where the last of those regions starts.
        var best = new Cut[regions + 1, count + 1];
        for (int start = 0; start < count; start++)
        {
            float[] errors = MeasureRegions(frames.Slice(start, count - start), metric);
            int fewestRegions = start == 0 ? 1 : 2;
            for (int m = fewestRegions; m <= Math.Min(regions, start + 1); m++)
            {
                bool isFirstCandidate = start == m - 1;
                for (int end = start + 1; end <= count; end++)
                {
                    double error = best[m - 1, start].Error + errors[end - start - 1];
                    if (isFirstCandidate || error < best[m, end].Error)
                    {
                        best[m, end] = new Cut(error, start);
                    }
                }
            }
        }

        int[] boundaries = new int[regions + 1];
        boundaries[regions] = count;
        for (int m = regions; m > 0; m--)
        {
            boundaries[m - 1] = best[m, boundaries[m]].Start;
        }

        return [.. boundaries];
    }

    /// <summary>The error of each region that begins with the first frame.</summary>
    private static float[] MeasureRegions(FeatureSequence frames, Metric metric)
    {
        // Frame t becomes the mean of the frames up to it.
        int size = frames.Dimension;
        float[] means = frames.Values.ToArray();
        for (int t = 1; t < frames.Count; t++)
        {
            ReadOnlySpan<float> meanBefore = means.AsSpan((t - 1) * size, size);
            TensorPrimitives.Lerp(meanBefore, frames[t], 1f / (t + 1), means.AsSpan(t * size, size));
        }

        // A frame adds to the error of each region that reaches it.
        var codebook = new Codebook(new FeatureSequence(frames.Format, means), metric);
        using DistanceTable table = codebook.Tabulate(frames);
        float[] errors = new float[frames.Count];
        for (int t = 0; t < frames.Count; t++)
        {
            TensorPrimitives.Add(errors.AsSpan(t), table[t][t..], errors.AsSpan(t));
        }

        return errors;
    }

    private readonly record struct Cut(double Error, int Start);
}
