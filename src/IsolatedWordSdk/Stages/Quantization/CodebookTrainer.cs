using System.Numerics.Tensors;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Quantization;

/// <summary>Binary splitting and Lloyd's iteration.</summary>
/// <remarks>
/// A cell is split by adding one of its own frames, drawn in proportion to its distortion. Scaling the codeword, as the
/// papers do, would leave a cosine or gain-normalised distance unchanged, and could make a model unstable.
/// </remarks>
internal sealed class CodebookTrainer(CodebookDesign design, Metric metric, CancellationToken cancellationToken)
{
    private const double Convergence = 0.005;
    private const int MostPasses = 20;
    private const int MostMinimaxCandidates = 256;

    /// <summary>Rounding leaves about this much distortion between copies of one frame.</summary>
    private const float Negligible = 1e-5f;

    private readonly Random _random = new(design.Seed);

    public Partition Grow(FeatureSequence frames, int size, double? targetDistortion)
    {
        using var tests = new TrainingFrames(frames, metric);
        int[] everything = [.. Enumerable.Range(0, frames.Count)];
        Partition best = Assign(tests, FindCenters(frames, [everything]));
        while (best.Cells.Length < size && !IsLowEnough(best.Total / frames.Count, targetDistortion))
        {
            int[] seeds = DrawSeeds(best, most: size - best.Cells.Length);
            FeatureSequence codewords = FeatureSequence.Join([best.Codebook.Codewords, frames.Pick(seeds)]);
            Partition grown = Assign(tests, codewords);
            if (seeds.Length > 0)
            {
                grown = Refine(grown, frames, tests);
            }

            if (grown.Cells.Length <= best.Cells.Length)
            {
                break;
            }

            best = grown;
        }

        return best;
    }

    /// <summary>Splits a level at a time, the cells with the most distortion first.</summary>
    public Codebook GrowTree(FeatureSequence frames)
    {
        Partition whole = Grow(frames, size: 1, targetDistortion: null);
        CodeTree? root = null;
        List<Leaf> leaves = [new Leaf(frames, whole.Codebook.Codewords, whole.Total, Parent: null, Side: 0)];
        while (!IsLowEnough(leaves.Sum(leaf => leaf.Total) / frames.Count, design.TargetDistortion))
        {
            Leaf[] level = [.. leaves.OrderByDescending(leaf => leaf.Total)];
            foreach (Leaf leaf in level)
            {
                if (leaves.Count < design.Size && Split(leaf, leaves) is { } fork)
                {
                    root ??= fork;
                }
            }

            if (leaves.Count == level.Length)
            {
                break;
            }
        }

        foreach ((int index, Leaf leaf) in leaves.Index())
        {
            leaf.Parent?.Branches[leaf.Side].Leaf = index;
        }

        FeatureSequence codewords = FeatureSequence.Join([.. leaves.Select(leaf => leaf.Codeword)]);
        return new Codebook(codewords, metric, root);
    }

    private static bool IsLowEnough(double distortion, double? target) => target is { } most && distortion <= most;

    /// <summary>For each codeword, the frames that chose it, in their order.</summary>
    private static int[][] GroupByCodeword(int[] indices, int codewords)
    {
        int[] sizes = new int[codewords];
        foreach (int index in indices)
        {
            sizes[index]++;
        }

        int[][] cells = Array.ConvertAll(sizes, size => new int[size]);
        for (int t = indices.Length - 1; t >= 0; t--)
        {
            int index = indices[t];
            sizes[index]--;
            cells[index][sizes[index]] = t;
        }

        return cells;
    }

    /// <summary>Replaces a leaf by its two halves, and returns their fork. Null if its frames are all alike.</summary>
    private CodeTree? Split(Leaf leaf, List<Leaf> leaves)
    {
        Partition halves = Grow(leaf.Frames, size: 2, targetDistortion: null);
        if (halves.Cells.Length != 2)
        {
            return null;
        }

        var fork = new CodeTree(halves.Codebook);
        leaf.Parent?.Branches[leaf.Side].Fork = fork;
        leaves.RemoveAll(other => ReferenceEquals(other, leaf));
        foreach ((int side, int[] cell) in halves.Cells.Index())
        {
            FeatureSequence codeword = halves.Codebook.Codewords.Slice(side, 1);
            leaves.Add(new Leaf(leaf.Frames.Pick(cell), codeword, halves.TotalOf(cell), fork, side));
        }

        return fork;
    }

    /// <summary>Lloyd's iteration: moves each codeword to the centre of its cell, until that gains little.</summary>
    private Partition Refine(Partition partition, FeatureSequence frames, TrainingFrames tests)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double before = partition.Total;
            partition = Assign(tests, FindCenters(frames, partition.Cells));
            if (partition.Total > before * (1 - Convergence))
            {
                break;
            }
        }

        return partition;
    }

    /// <summary>
    /// Gives each frame to its nearest codeword. A codeword that gets none is dropped, and the next split makes up for
    /// it.
    /// </summary>
    private Partition Assign(TrainingFrames tests, FeatureSequence codewords)
    {
        var codebook = new Codebook(codewords, metric);
        int[] indices = new int[tests.Count];
        float[] distances = new float[tests.Count];
        tests.FindNearest(codebook, indices, distances);

        int[][] cells = GroupByCodeword(indices, codewords.Count);
        int[] used = [.. Enumerable.Range(0, cells.Length).Where(index => cells[index].Length > 0)];
        if (used.Length == cells.Length)
        {
            return new Partition(codebook, cells, distances);
        }

        var smaller = new Codebook(codewords.Pick(used), metric);
        return new Partition(smaller, Array.ConvertAll(used, index => cells[index]), distances);
    }

    private FeatureSequence FindCenters(FeatureSequence frames, int[][] cells)
    {
        float[] centers = new float[cells.Length * frames.Dimension];
        using var members = new Scratch(cells.Max(cell => cell.Length) * frames.Dimension);
        for (int i = 0; i < cells.Length; i++)
        {
            FeatureSequence cell = frames.Pick(cells[i], members.Memory);
            Span<float> center = centers.AsSpan(i * frames.Dimension, frames.Dimension);
            if (design.Minimax)
            {
                FindMinimax(cell).CopyTo(center);
            }
            else
            {
                metric.Distance.FindCentroid(cell, center);
            }
        }

        return new FeatureSequence(frames.Format, centers);
    }

    private ReadOnlySpan<float> FindMinimax(FeatureSequence cell)
    {
        var candidates = new Codebook(cell.Thin(MostMinimaxCandidates), metric);
        using DistanceTable table = candidates.Tabulate(cell);
        float[] worst = table[0].ToArray();
        for (int t = 1; t < cell.Count; t++)
        {
            TensorPrimitives.Max(worst, table[t], worst);
        }

        return candidates.Codewords[TensorPrimitives.IndexOfMin(worst)];
    }

    /// <summary>A frame from each of the cells with the most distortion, unless its frames are all alike.</summary>
    private int[] DrawSeeds(Partition partition, int most)
    {
        var seeds = new List<int>();
        foreach (int[] cell in partition.Cells.OrderByDescending(partition.TotalOf).Take(most))
        {
            if (DrawSeed(cell, partition) is { } seed)
            {
                seeds.Add(seed);
            }
        }

        return [.. seeds];
    }

    private int? DrawSeed(int[] cell, Partition partition)
    {
        // Every cell takes one draw, whether or not it can be split.
        double total = partition.TotalOf(cell);
        double left = _random.NextDouble() * total;
        bool hasDifferentFrames = total > Negligible * cell.Length;
        if (!hasDifferentFrames)
        {
            return null;
        }

        foreach (int t in cell)
        {
            left -= partition.Distances[t];
            if (left < 0)
            {
                return t;
            }
        }

        return cell[^1];
    }

    /// <summary>A codebook, the frames in each of its cells, and each frame's distance from its codeword.</summary>
    internal sealed record Partition(Codebook Codebook, int[][] Cells, float[] Distances)
    {
        public double Total { get; } = TensorPrimitives.Sum(Distances);

        public double TotalOf(int[] cell) => cell.Sum(t => (double)Distances[t]);
    }

    /// <summary>A cell of a growing tree, with its total distortion and the branch that leads to it.</summary>
    private sealed record Leaf(
        FeatureSequence Frames,
        FeatureSequence Codeword,
        double Total,
        CodeTree? Parent,
        int Side
    );
}
