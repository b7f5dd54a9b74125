using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Takes rewritten so that two words which share a region have the very same frames there (Moore; Mwangi 5.4.1).
/// Immutable.
/// </summary>
/// <remarks>
/// The shared region then costs both words the same, and only their difference decides. Frames are alike below the
/// distance that best separates aligned frames of one word from those of two. A word is tied to its nearest earlier
/// word if a third of their alignment, in one run, is alike.
/// </remarks>
public sealed class DiscriminativeReferences
{
    private const int MostAnchors = 256;
    private const int MostTakesCompared = 16;
    private const double LeastSharedRun = 1.0 / 3;

    // So many words, and pairs of each one's takes, are enough to find the threshold.
    private const int WordsSampled = 64;
    private const int PairsSampled = 4;

    /// <summary>With nothing to separate, the threshold is the usual distance between words divided by this.</summary>
    private const float TimesThreshold = 3;

    private static readonly Dtw Aligner = new();

    private DiscriminativeReferences(TrainingSet takes, float threshold, ImmutableArray<(int, int)> pairs)
    {
        Takes = takes;
        Threshold = threshold;
        Pairs = pairs;
    }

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
        ReferenceBank firstTakes = Aligner.CreateBank(
            [.. takes.Takes.Take(MostAnchors).Select(word => word[0])],
            takes.Distance
        );
        FeatureSequence[][] rewritten = [.. takes.Takes.Select(word => word.ToArray())];
        var pairs = ImmutableArray.CreateBuilder<(int, int)>();
        for (int word = 1; word < takes.Words; word++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            float[] toEarlierWords = firstTakes.AlignAll(takes.Takes[word][0])[..Math.Min(word, MostAnchors)];
            int lender = Array.IndexOf(toEarlierWords, toEarlierWords.Min());

            Pairing[] pairings = PairWithNearest(takes.Takes[word], rewritten[lender], takes.Distance);
            if (pairings.Select(pairing => pairing.ShareOfLongestRun(threshold)).Median() >= LeastSharedRun)
            {
                pairs.Add((word, lender));
                rewritten[word] = Array.ConvertAll(pairings, pairing => pairing.Borrow(threshold));
            }
        }

        return new DiscriminativeReferences(takes.With(rewritten), threshold, pairs.DrainToImmutable());
    }

    private static Pairing[] PairWithNearest(
        ImmutableArray<FeatureSequence> takes,
        FeatureSequence[] others,
        IFrameDistance distance
    )
    {
        FeatureSequence[] compared = others.Spread(MostTakesCompared);
        ReferenceBank bank = Aligner.CreateBank(compared, distance);

        Pairing Pair(FeatureSequence take)
        {
            float[] costs = bank.AlignAll(take);
            return Pairing.Of(take, compared[Array.IndexOf(costs, costs.Min())], distance);
        }

        return [.. takes.Select(Pair)];
    }

    /// <summary>The distance at which the two kinds of error are equally common.</summary>
    private static float FindThreshold(TrainingSet takes)
    {
        float[] SortedDistances(IEnumerable<(FeatureSequence First, FeatureSequence Second)> pairs)
        {
            IEnumerable<Cell> cells = pairs.SelectMany(pair =>
                Pairing.Of(pair.First, pair.Second, takes.Distance).Path
            );
            return [.. cells.Select(cell => cell.Distance).Order()];
        }

        ImmutableArray<FeatureSequence>[] words = takes.Takes.Spread(WordsSampled);
        FeatureSequence[] firstTakes = Array.ConvertAll(words, word => word[0]);
        float[] same = SortedDistances(words.SelectMany(word => word.Zip(word.Skip(1)).Take(PairsSampled)));
        float[] different = SortedDistances(firstTakes.Zip(firstTakes.Skip(1)));
        if (same.Length == 0 || different.Length == 0)
        {
            return different.Median(otherwise: 0) / TimesThreshold;
        }

        for (int i = 0; i < same.Length; i++)
        {
            long sameAbove = same.Length - 1 - i;
            int asManyBelow = (int)(sameAbove * different.Length / same.Length);
            if (same[i] >= different[asManyBelow])
            {
                return same[i];
            }
        }

        return (same[^1] + different[0]) / 2;
    }

    private readonly record struct Cell(FramePair Pair, float Distance);

    /// <summary>A take, aligned with one that may lend it frames.</summary>
    private sealed record Pairing(FeatureSequence Take, FeatureSequence Partner, Cell[] Path)
    {
        public static Pairing Of(FeatureSequence take, FeatureSequence partner, IFrameDistance distance)
        {
            var grid = new DistanceGrid(take, partner, distance);
            ImmutableArray<FramePair> path = Aligner.Align(grid, withPath: true).Path;
            return new Pairing(
                take,
                partner,
                [.. path.Select(pair => new Cell(pair, grid[pair.Test, pair.Reference]))]
            );
        }

        public float ShareOfLongestRun(float threshold)
        {
            int run = 0;
            int longest = 0;
            foreach (Cell cell in Path)
            {
                run = cell.Distance < threshold ? run + 1 : 0;
                longest = Math.Max(longest, run);
            }

            return longest / (float)Path.Length;
        }

        public FeatureSequence Borrow(float threshold)
        {
            FeatureSequence both = FeatureSequence.Join([Take, Partner]);
            int FrameOf(Cell cell) => cell.Distance < threshold ? Take.Count + cell.Pair.Reference : cell.Pair.Test;

            // A word of fixed length keeps it; any other takes the lender's timing in the shared region as well.
            IEnumerable<int> frames = Take.Format.FixedLength is null
                ? Path.Select(FrameOf).Distinct()
                : Path.DistinctBy(cell => cell.Pair.Test).Select(FrameOf);
            return both.Pick([.. frames]) with { Voicing = Take.Voicing };
        }
    }
}
