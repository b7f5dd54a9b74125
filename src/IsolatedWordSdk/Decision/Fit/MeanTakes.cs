using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>The mean takes of a vocabulary, in the frames of a phonetic encoder. Immutable and thread-safe.</summary>
internal sealed class MeanTakes(ImmutableArray<MeanTake[]> words, PhoneticNetwork network)
{
    private const int MostOfWord = 16;

    /// <summary>For each word, the means of its takes, and then those of their noisy copies.</summary>
    public ImmutableArray<MeanTake[]> Words => words;

    public static MeanTakes Read(ModelReader reader, int words, FeatureFormat format, PhoneticNetwork network)
    {
        MeanTake[] ReadWord(int word) =>
            [.. Enumerable.Range(0, reader.ReadInt(1, MostOfWord)).Select(_ => MeanTake.Read(reader, format))];

        return new MeanTakes([.. Enumerable.Range(0, words).Select(ReadWord)], network);
    }

    public void Write(ModelWriter writer)
    {
        foreach (MeanTake[] means in words)
        {
            writer.Write(means.Length);
            Array.ForEach(means, mean => mean.Write(writer));
        }
    }

    /// <summary>How an utterance fits the nearest of a word's means.</summary>
    public WordFit Fit(FeatureSequence utterance, int word)
    {
        using Scratch units = FrameOperations.ToUnitVectors(utterance);
        MeanTake nearest = words[word][0];
        var best = new CosinePath(units.Span, nearest.Directions);
        foreach (MeanTake mean in words[word].AsSpan(1))
        {
            var path = new CosinePath(units.Span, mean.Directions);
            if (path.Cost < best.Cost)
            {
                (path, best) = (best, path);
                nearest = mean;
            }

            path.Dispose();
        }

        using (best)
        {
            return FitMeter.Measure(utterance, nearest, best, network);
        }
    }
}
