using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Measures a <see cref="WordFit"/> along the path between an utterance and a mean take.</summary>
/// <remarks>
/// Each frame of either has the same weight in a mean, however many of the other's it is paired with.
/// </remarks>
internal static class FitMeter
{
    /// <summary>A mean frame is taken to be at least this long, where its takes cancel out.</summary>
    private const float LeastAgreement = 0.1f;

    public static WordFit Measure(FeatureSequence utterance, MeanTake mean, CosinePath path, PhoneticNetwork network)
    {
        using var heard = new PathSide(utterance, network);
        using var word = new PathSide(mean.Frames, network);
        foreach (FramePair pair in path.Pairs)
        {
            heard.Visit(pair.Test, path[pair]);
            word.Visit(pair.Reference, path[pair]);
        }

        using Scratch nearestPhones = network.Prototypes.MeasureFreeLoop(heard.Sounds);
        float distance = 0;
        float detailed = 0;
        float lead = 0;
        foreach (FramePair pair in path.Pairs)
        {
            float visits = heard.WeightOfVisit(pair.Test) + word.WeightOfVisit(pair.Reference);
            float share = visits / (heard.TotalSpeech + word.TotalSpeech);
            float cosine = TensorPrimitives.Dot(heard.SoundAt(pair.Test), word.SoundAt(pair.Reference));
            distance += share * Math.Max(0, 1 - cosine);
            detailed += share * path[pair];
            lead += share * Math.Max(0, nearestPhones.Span[pair.Test] - cosine);
        }

        (float worst, int first, int last) = FindWorstStretch(heard, word, path.Pairs);
        return new WordFit
        {
            Distance = distance,
            DetailedDistance = detailed,
            WorstStretch = worst,
            WorstStart = first * PhoneticNetwork.Step,
            WorstEnd = (last + 1) * PhoneticNetwork.Step,
            FreeLoopLead = lead,
            Spread = mean.Takes > 1 ? MeasureSpread(mean, word) : null,
            DurationRatio = heard.TotalSpeech / word.TotalSpeech,
            Variety = MeasureVariety(word),
            IsSpelled = mean.Takes == 0,
        };
    }

    /// <summary>The worse of the two sides' worst stretches, in the utterance's frames.</summary>
    private static (float Cost, int First, int Last) FindWorstStretch(
        PathSide heard,
        PathSide word,
        ReadOnlySpan<FramePair> path
    )
    {
        (float Cost, int First, int Last) ofHeard = heard.FindWorstStretch();
        (float Cost, int First, int Last) ofWord = word.FindWorstStretch();
        if (ofHeard.Cost >= ofWord.Cost)
        {
            return ofHeard;
        }

        int first = int.MaxValue;
        int last = 0;
        foreach (FramePair pair in path)
        {
            if (pair.Reference >= ofWord.First && pair.Reference <= ofWord.Last)
            {
                first = Math.Min(first, pair.Test);
                last = pair.Test;
            }
        }

        return (ofWord.Cost, first, last);
    }

    /// <summary>
    /// If the mean of n unit vectors has the length r, two of them have the cosine (n r² − 1) / (n − 1).
    /// </summary>
    private static float MeasureSpread(MeanTake mean, PathSide word)
    {
        float spread = 0;
        for (int t = 0; t < mean.Frames.Count; t++)
        {
            float length = TensorPrimitives.Norm(mean.Frames[t]);
            float betweenTakes = (mean.Takes * length * length - 1) / (mean.Takes - 1);
            float withMean = betweenTakes / Math.Max(length, LeastAgreement);
            spread += word.Speech[t] * (1 - withMean);
        }

        return Math.Max(0, spread / word.TotalSpeech);
    }

    private static float MeasureVariety(PathSide word)
    {
        float travelled = 0;
        for (int t = 1; t < word.Speech.Length; t++)
        {
            float distance = Math.Max(0, 1 - TensorPrimitives.Dot(word.SoundAt(t - 1), word.SoundAt(t)));
            travelled += Math.Min(word.Speech[t - 1], word.Speech[t]) * MathF.Sqrt(distance);
        }

        return travelled;
    }
}
