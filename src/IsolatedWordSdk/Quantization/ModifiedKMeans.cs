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
/// <remarks>A centre is the member whose largest cost to the others is least. The most crowded cluster is split at its farthest member.</remarks>
public static class ModifiedKMeans
{
    private const double Convergence = 0.05;

    /// <summary>At most this many sequences are compared pair by pair; the rest only join the nearest centre.</summary>
    private const int MostCompared = 384;

    /// <summary>Clusters sequences. There are fewer clusters than asked for if there are fewer different sequences.</summary>
    /// <param name="sequences">One or more sequences from one front end.</param>
    /// <param name="clusters">How many clusters to make.</param>
    /// <param name="distance">The distance between frames.</param>
    /// <param name="aligner">The aligner, or null for unconstrained DTW.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Clustering Cluster(IReadOnlyList<FeatureSequence> sequences, int clusters, IFrameDistance distance, IAligner? aligner = null, CancellationToken cancellationToken = default)
    {
        Guard.InRange(sequences.Count, 1, int.MaxValue, nameof(sequences));
        Guard.InRange(clusters, 1, int.MaxValue, nameof(clusters));
        Problems.ThrowIfAny(distance.FindProblems(sequences[0].Format));
        int[] compared = Enumerable.Range(0, sequences.Count).ToArray().Spread(Math.Max(MostCompared, clusters));
        float[][] costs = Measure(compared, compared);
        int[] centers = [.. FindCenters(costs, clusters).Select(center => compared[center])];
        return new Clustering([.. centers], [.. Measure([.. Enumerable.Range(0, sequences.Count)], centers).Select(row => Array.IndexOf(row, row.Min()))]);

        float[][] Measure(int[] tests, int[] references)
        {
ReferenceBank bank = (aligner ?? new Dtw()).CreateBank(Array.ConvertAll(references, i => sequences[i]), distance);
            return Parallelism.Map(tests.Length, i => Array.ConvertAll(bank.AlignAll(sequences[tests[i]]), cost => Math.Min(cost, 1e30f)), cancellationToken);
        }
    }

    /// <summary>The centres for a square matrix of costs, [member][centre].</summary>
    internal static int[] FindCenters(float[][] costs, int clusters)
    {
        int[] all = [.. Enumerable.Range(0, costs.Length)];
        int first = all.MaxBy(i => costs[i].Max());
        int[] centers = clusters == 1 ? [Minimax(all)] : [.. new[] { first, Array.IndexOf(costs[first], costs[first].Max()) }.Distinct()];
        while (true)
        {
            int[][] members = Assign();
            for (double before = double.MaxValue, now; (now = Spread(members)) < before * (1 - Convergence); before = now)
            {
                centers = [.. members.Select(Minimax)];
                members = Assign();
            }

            int[] splittable = [.. Enumerable.Range(0, centers.Length).Where(c => members[c].Any(i => i != centers[c] && costs[i][centers[c]] > 1e-6f))];
            if (centers.Length >= clusters || splittable.Length == 0)
            {
                return centers;
            }

            int crowded = splittable.MaxBy(c => members[c].Length);
            centers = [.. centers, members[crowded].Where(i => i != centers[crowded]).MaxBy(i => costs[i][centers[crowded]])];
        }

        // A centre always belongs to its own cluster, so none is ever empty.
        int[][] Assign()
        {
            ILookup<int, int> byCenter = all.ToLookup(i => centers.Contains(i) ? i : centers.MinBy(center => costs[i][center]));
            return Array.ConvertAll(centers, center => byCenter[center].ToArray());
        }

        int Minimax(int[] members) => members.MinBy(center => members.Max(i => costs[i][center]));

        double Spread(int[][] members) => members.Select((own, c) => own.Average(i => (double)costs[i][centers[c]])).Average();
    }
}
