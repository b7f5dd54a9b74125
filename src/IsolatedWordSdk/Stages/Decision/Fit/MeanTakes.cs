using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>The mean takes of a vocabulary, in the frames of a phonetic encoder. Immutable and thread-safe.</summary>
internal sealed class MeanTakes(ImmutableArray<MeanTake[]> words, PhoneticNetwork network, bool isCompact = false)
{
    /// <summary>So many of a word's pronunciations have their typical frames here. The search knows them all.</summary>
    public const int MostTyped = 10;

    public const int MostOfWord = 16;

    private readonly bool[] _areOnlyTyped = [.. words.Select(means => means[0].Takes == 0)];

    /// <summary>
    /// For each word, the means of its takes, then those of their noisy copies, and then its pronunciations.
    /// </summary>
    public ImmutableArray<MeanTake[]> Words => words;

    public PhoneticNetwork Network => network;

    /// <summary>Whether they are all that the model keeps of its takes' order.</summary>
    public bool IsCompact => isCompact;

    /// <summary>Their outlines, if there are so many words that those are searched in their place.</summary>
    public Outlines? Outlines { get; private init; }

    public static MeanTakes Read(
        ModelReader reader,
        int words,
        FeatureFormat format,
        PhoneticNetwork network,
        bool isCompact
    )
    {
        MeanTake[] ReadWord(int word) =>
            [.. Enumerable.Range(0, reader.ReadInt(1, MostOfWord)).Select(_ => MeanTake.Read(reader, format))];

        return new MeanTakes([.. Enumerable.Range(0, words).Select(ReadWord)], network, isCompact);
    }

    public void Write(ModelWriter writer)
    {
        foreach (MeanTake[] means in words)
        {
            writer.Write(means.Length);
            Array.ForEach(means, mean => mean.Write(writer));
        }

        Outlines?.Write(writer);
    }

    public MeanTakes WithOutlines(Outlines outlines) => new(words, network, isCompact) { Outlines = outlines };

    /// <summary>The same, with other means for one word.</summary>
    public MeanTakes With(int word, MeanTake[] means)
    {
        ImmutableArray<MeanTake[]> changed = words.SetItem(word, means);
        return new MeanTakes(changed, network, isCompact) { Outlines = Outlines?.Redraw(changed) };
    }

    /// <summary>Whether a word is known by its pronunciation alone.</summary>
    public bool IsOnlyTyped(int word) => _areOnlyTyped[word];

    /// <summary>How an utterance fits the nearest of a word's means.</summary>
    public WordFit Fit(FeatureSequence utterance, int word) => Fit(utterance, words[word]).Fit;

    /// <summary>The nearest of some means, and how an utterance fits it.</summary>
    public (MeanTake Nearest, WordFit Fit) Fit(FeatureSequence utterance, ReadOnlySpan<MeanTake> means)
    {
        using Scratch units = FrameOperations.ToUnitVectors(utterance);
        MeanTake nearest = means[0];
        var best = new CosinePath(units.Span, nearest.Directions);
        foreach (MeanTake mean in means[1..])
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
            return (nearest, FitMeter.Measure(utterance, nearest, best, network));
        }
    }
}
