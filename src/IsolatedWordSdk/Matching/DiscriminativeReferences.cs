using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>Takes rewritten so that two words which share a region have the very same frames there (Moore; Mwangi 5.4.1). Immutable.</summary>
/// <remarks>
/// The shared region then costs both words the same, and only their difference decides. Frames are alike below the distance
/// that best separates aligned frames of one word from those of two. A word is tied to its nearest earlier word if a third
/// of their alignment, in one run, is alike.
/// </remarks>
public sealed class DiscriminativeReferences
{
    private const int MostAnchors = 256;
    private const int MostTakesCompared = 16;
    private const double LeastSharedRun = 1.0 / 3;

    private DiscriminativeReferences(TrainingSet takes, float threshold, ImmutableArray<(int, int)> pairs) => (Takes, Threshold, Pairs) = (takes, threshold, pairs);

    /// <summary>The rewritten takes.</summary>
    public TrainingSet Takes { get; }

    /// <summary>The distance under which two frames are alike.</summary>
    public float Threshold { get; }

    /// <summary>Each word that was rewritten, and the word that lent it frames.</summary>
    public ImmutableArray<(int Word, int Lender)> Pairs { get; }

    /// <summary>Finds the pairs and the threshold, and rewrites the takes.</summary>
    public static DiscriminativeReferences Find(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        float threshold = FindThreshold(takes);
        var firsts = ReferenceBank.Create(new Dtw(), takes.Metric, [.. takes.Takes.Take(MostAnchors).Select(word => word[0])]);
        FeatureSequence[][] rewritten = [.. takes.Takes.Select(word => word.ToArray())];
        var pairs = ImmutableArray.CreateBuilder<(int, int)>();
        for (int word = 1; word < takes.Words; word++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            float[] costs = firsts.AlignAll(takes.Takes[word][0])[..Math.Min(word, MostAnchors)];
            int lender = Array.IndexOf(costs, costs.Min());
            FeatureSequence[] lent = rewritten[lender].Spread(MostTakesCompared);
            var bank = ReferenceBank.Create(new Dtw(), takes.Metric, lent);
            FeatureSequence[] partners = [.. takes.Takes[word].Select(take => lent.Zip(bank.AlignAll(take)).MinBy(pair => pair.Second).First)];
            (FramePair Pair, float Distance)[][] paths = [.. takes.Takes[word].Zip(partners, (take, partner) => Align(take, partner, takes))];
            if (paths.Select(path => LongestRun(path, threshold) / (float)path.Length).Median() >= LeastSharedRun)
            {
                pairs.Add((word, lender));
                rewritten[word] = [.. takes.Takes[word].Select((take, i) => Borrow(take, partners[i], paths[i], threshold))];
            }
        }

        return new DiscriminativeReferences(takes.With(rewritten), threshold, pairs.DrainToImmutable());
    }

    private static (FramePair Pair, float Distance)[] Align(FeatureSequence take, FeatureSequence other, TrainingSet takes)
    {
        var grid = new DistanceGrid(take, other, takes.Distance);
        return [.. new Dtw().Align(grid, withPath: true).Path.Select(pair => (pair, grid[pair.Test, pair.Reference]))];
    }

    /// <summary>With one take a word there is nothing to separate, and a third of the usual distance between words stands in.</summary>
    private static float FindThreshold(TrainingSet takes)
    {
        ImmutableArray<FeatureSequence>[] words = takes.Takes.Spread(64);
        float[] same = [.. words.SelectMany(word => word.Zip(word.Skip(1)).Take(4)).SelectMany(pair => Align(pair.First, pair.Second, takes)).Select(cell => cell.Distance).Order()];
        float[] different = [.. words.Zip(words.Skip(1)).SelectMany(pair => Align(pair.First[0], pair.Second[0], takes)).Select(cell => cell.Distance).Order()];
        return same.Length == 0 || different.Length == 0
            ? different.Median(0) / 3
            : same.Where((distance, i) => distance >= different[(int)((same.Length - 1L - i) * different.Length / same.Length)]).DefaultIfEmpty((same[^1] + different[0]) / 2).First();
    }

    private static int LongestRun((FramePair Pair, float Distance)[] path, float threshold) =>
        path.Aggregate((Run: 0, Longest: 0), (state, cell) => cell.Distance < threshold ? (state.Run + 1, Math.Max(state.Longest, state.Run + 1)) : (0, state.Longest)).Longest;

    private static FeatureSequence Borrow(FeatureSequence take, FeatureSequence partner, (FramePair Pair, float Distance)[] path, float threshold)
    {
        // A word of fixed length keeps it; any other takes the lender's timing in the shared region as well.
        IEnumerable<int> frames = take.Format.FixedLength is null
            ? path.Select(cell => cell.Distance < threshold ? take.Count + cell.Pair.Reference : cell.Pair.Test).Distinct()
            : path.DistinctBy(cell => cell.Pair.Test).Select(cell => cell.Distance < threshold ? take.Count + cell.Pair.Reference : cell.Pair.Test);
        return FeatureSequence.Join([take, partner]).Pick([.. frames]) with { Voicing = take.Voicing };
    }
}
