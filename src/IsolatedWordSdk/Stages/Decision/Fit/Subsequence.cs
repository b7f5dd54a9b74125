using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Subsequence DTW: finds the part of an utterance that is most like a mean take.</summary>
/// <remarks>
/// Each frame of the take counts once, whether it takes one, two or three frames of the utterance, or shares one with
/// its neighbour. So a part gains nothing by its length, and leaves out the other speech that touches the word.
/// </remarks>
internal static class Subsequence
{
    private const int MostFramesForOne = 3;

    /// <summary>The best part and its mean distance, which is infinite if the utterance is too short for the take.</summary>
    public static (Range Frames, float Cost) Find(FeatureSequence utterance, MeanTake take)
    {
        int stride = take.Directions.Slots;
        using Scratch units = FrameOperations.ToUnitVectors(utterance);
        using var distances = new Scratch(utterance.Count * stride);
        take.Directions.MeasureCosineDistances(units.Span, distances.Span);

        float DistanceAt(int frame, int column) => distances.Span[frame * stride + column];

        // The best parts by where they end, for the take up to this column and up to the two before.
        int ends = utterance.Count + 1;
        Span<Part> current = stackalloc Part[ends];
        Span<Part> previous = stackalloc Part[ends];
        Span<Part> earlier = stackalloc Part[ends];
        previous.Fill(Part.None);
        for (int end = 0; end < ends; end++)
        {
            current[end] = new Part(Total: 0, First: end);
        }

        for (int column = 0; column < take.Frames.Count; column++)
        {
            previous.CopyTo(earlier);
            current.CopyTo(previous);
            current[0] = Part.None;
            for (int end = 1; end < ends; end++)
            {
                float shared = DistanceAt(end - 1, Math.Max(0, column - 1)) + DistanceAt(end - 1, column);
                Part best = earlier[end - 1].Plus(shared);
                float sum = 0;
                for (int frames = 1; frames <= Math.Min(MostFramesForOne, end); frames++)
                {
                    sum += DistanceAt(end - frames, column);
                    best = best.Or(previous[end - frames].Plus(sum / frames));
                }

                current[end] = best;
            }
        }

        int bestEnd = 0;
        for (int end = 1; end < ends; end++)
        {
            bestEnd = current[end].Total < current[bestEnd].Total ? end : bestEnd;
        }

        return (current[bestEnd].First..bestEnd, current[bestEnd].Total / take.Frames.Count);
    }

    private readonly record struct Part(float Total, int First)
    {
        public static Part None => new(float.PositiveInfinity, First: 0);

        public Part Plus(float distance) => this with { Total = Total + distance };

        public Part Or(Part other) => other.Total < Total ? other : this;
    }
}
