using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Quantization;

/// <summary>Groups of items, each with one of its members as its centre. Immutable.</summary>
/// <param name="Centers">For each cluster, the item at its centre.</param>
/// <param name="Assignments">For each item, its cluster.</param>
public sealed record Clustering(ImmutableArray<int> Centers, ImmutableArray<int> Assignments);

/// <summary>Wilpon and Rabiner's modified k-means, which clusters whole words by their alignment costs alone.</summary>
/// <remarks>
/// A centre is the member whose largest cost to the others is least. The most crowded cluster is split at its farthest
/// member.
/// </remarks>
public static class ModifiedKMeans
{
    private const double Convergence = 0.05;

    /// <summary>At most this many sequences are compared pair by pair; the rest only join the nearest centre.</summary>
    private const int MostCompared = 384;

    /// <summary>
    /// Stands in for the infinite cost of sequences that cannot be aligned, so that means stay finite.
    /// </summary>
    private const float HighestCost = 1e30f;

    /// <summary>Rounding leaves about this much cost between copies of one sequence.</summary>
    private const float NegligibleCost = 1e-6f;

    /// <summary>
    /// Clusters sequences. There are fewer clusters than asked for if there are fewer different sequences.
    /// </summary>
    /// <param name="sequences">One or more sequences from one front end.</param>
    /// <param name="clusters">How many clusters to make.</param>
    /// <param name="distance">The distance between frames.</param>
    /// <param name="aligner">The aligner, or null for unconstrained DTW.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Clustering Cluster(
        IReadOnlyList<FeatureSequence> sequences,
        int clusters,
        IFrameDistance distance,
        IAligner? aligner = null,
        CancellationToken cancellationToken = default
    )
    {
        Guard.InRange(sequences.Count, 1, int.MaxValue, nameof(sequences));
        Guard.InRange(clusters, 1, int.MaxValue, nameof(clusters));
        Problems.ThrowIfAny(distance.FindProblems(sequences[0].Format));
        int[] all = [.. Enumerable.Range(0, sequences.Count)];

        int[] compared = all.Spread(Math.Max(MostCompared, clusters));
        float[][] costs = Measure(compared, compared);
        int[] centers = Array.ConvertAll(FindCenters(costs, clusters), center => compared[center]);

        float[][] costsToCenters = Measure(all, centers);
        int[] assignments = Array.ConvertAll(costsToCenters, row => Array.IndexOf(row, row.Min()));
        return new Clustering([.. centers], [.. assignments]);

        float[][] Measure(int[] tests, int[] references)
        {
            FeatureSequence[] templates = Array.ConvertAll(references, i => sequences[i]);
            ReferenceBank bank = (aligner ?? new Dtw()).CreateBank(templates, distance);
            return Parallelism.Map(tests.Length, i => Cap(bank.AlignAll(sequences[tests[i]])), cancellationToken);
        }
    }

    /// <summary>The centres for a square matrix of costs, [member][centre].</summary>
    internal static int[] FindCenters(float[][] costs, int clusters)
    {
        int[] centers = FirstCenters(costs, clusters);
        while (true)
        {
            Group[] groups = Settle(costs, centers);
            centers = Array.ConvertAll(groups, group => group.Center);
            Group[] splittable = Array.FindAll(groups, group => CanSplit(costs, group));
            if (centers.Length >= clusters || splittable.Length == 0)
            {
                return centers;
            }

            Group crowded = splittable.MaxBy(group => group.Members.Length)!;
            int farthest = crowded.Others.MaxBy(member => costs[member][crowded.Center]);
            centers = [.. centers, farthest];
        }
    }

    private static float[] Cap(float[] costs) => Array.ConvertAll(costs, cost => Math.Min(cost, HighestCost));

    /// <summary>The centre of everything for one cluster, and for more the two items that lie farthest apart.</summary>
    private static int[] FirstCenters(float[][] costs, int clusters)
    {
        int[] all = [.. Enumerable.Range(0, costs.Length)];
        if (clusters == 1)
        {
            return [Minimax(costs, all)];
        }

        int first = all.MaxBy(item => costs[item].Max());
        int second = Array.IndexOf(costs[first], costs[first].Max());
        return first == second ? [first] : [first, second];
    }

    /// <summary>Chooses centres and assigns items in turn, until that gains little.</summary>
    private static Group[] Settle(float[][] costs, int[] centers)
    {
        Group[] groups = Assign(costs, centers);
        double before = double.MaxValue;
        double now = MeanCost(costs, groups);
        while (now < before * (1 - Convergence))
        {
            groups = Assign(costs, Array.ConvertAll(groups, group => Minimax(costs, group.Members)));
            before = now;
            now = MeanCost(costs, groups);
        }

        return groups;
    }

    /// <summary>A centre always belongs to its own cluster, so none is ever empty.</summary>
    private static Group[] Assign(float[][] costs, int[] centers)
    {
        ILookup<int, int> byCenter = Enumerable.Range(0, costs.Length).ToLookup(CenterOf);
        return Array.ConvertAll(centers, center => new Group(center, [.. byCenter[center]]));

        int CenterOf(int item) => centers.Contains(item) ? item : centers.MinBy(center => costs[item][center]);
    }

    private static int Minimax(float[][] costs, int[] members)
    {
        return members.MinBy(LargestCostTo);

        float LargestCostTo(int center) => members.Max(member => costs[member][center]);
    }

    /// <summary>The mean cost from a member to its centre, with every cluster counting alike.</summary>
    private static double MeanCost(float[][] costs, Group[] groups)
    {
        return groups.Average(MeanWithin);

        double MeanWithin(Group group) => group.Members.Average(member => (double)costs[member][group.Center]);
    }

    private static bool CanSplit(float[][] costs, Group group) =>
        group.Others.Any(member => costs[member][group.Center] > NegligibleCost);

    /// <summary>A cluster: the item at its centre, and all its items.</summary>
    private sealed record Group(int Center, int[] Members)
    {
        public IEnumerable<int> Others => Members.Where(member => member != Center);
    }
}
