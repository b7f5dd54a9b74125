using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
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
        using Scratch tests = metric.PrepareTests(frames);
        Partition best = Assign(tests.Span, FindCenters(frames, [[.. Enumerable.Range(0, frames.Count)]]));
        while (best.Cells.Length < size && !(best.Total / frames.Count <= targetDistortion))
        {
            int[] seeds = [.. best.Cells.OrderByDescending(best.TotalOf).Take(size - best.Cells.Length).Select(cell => DrawSeed(cell, best)).Where(seed => seed >= 0)];
            Partition grown = Assign(tests.Span, FeatureSequence.Join([best.Codebook.Codewords, frames.Pick(seeds)]));
            for (int pass = 0; pass < MostPasses && seeds.Length > 0; pass++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                double before = grown.Total;
                grown = Assign(tests.Span, FindCenters(frames, grown.Cells));
                if (grown.Total > before * (1 - Convergence))
                {
                    break;
                }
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
        Partition whole = Grow(frames, 1, null);
        CodeTree? root = null;
        List<Leaf> leaves = [new Leaf(frames, whole.Codebook.Codewords, whole.Total, null, 0)];
        for (int before = 0; leaves.Count > before && !(leaves.Sum(leaf => leaf.Total) / frames.Count <= design.TargetDistortion);)
        {
            before = leaves.Count;
            foreach (Leaf leaf in leaves.OrderByDescending(leaf => leaf.Total).ToArray())
            {
                if (leaves.Count < design.Size && Grow(leaf.Frames, 2, null) is { Cells.Length: 2 } halves)
                {
                    var fork = new CodeTree(halves.Codebook);
                    root ??= fork;
                    leaf.Parent?.Branches[leaf.Side].Fork = fork;
                    leaves.RemoveAll(other => ReferenceEquals(other, leaf));
                    leaves.AddRange(halves.Cells.Select((cell, side) => new Leaf(leaf.Frames.Pick(cell), halves.Codebook.Codewords.Slice(side, 1), halves.TotalOf(cell), fork, side)));
                }
            }
        }

        foreach ((int index, Leaf leaf) in leaves.Index())
        {
            leaf.Parent?.Branches[leaf.Side].Leaf = index;
        }

        return new Codebook(FeatureSequence.Join([.. leaves.Select(leaf => leaf.Codeword)]), metric, root);
    }

    /// <summary>Gives each frame to its nearest codeword. A codeword that gets none is dropped, and the next split makes up for it.</summary>
    private Partition Assign(ReadOnlySpan<float> tests, FeatureSequence codewords)
    {
        var codebook = new Codebook(codewords, metric);
        int[] indices = new int[tests.Length / metric.Width];
float[] distances = new float[tests.Length / metric.Width];
        codebook.FindNearest(tests, indices, distances);
        int[] sizes = new int[codewords.Count];
        foreach (int index in indices)
        {
            sizes[index]++;
        }

        int[][] cells = Array.ConvertAll(sizes, size => new int[size]);
        for (int t = indices.Length - 1; t >= 0; t--)
        {
            cells[indices[t]][--sizes[indices[t]]] = t;
        }

        int[] used = [.. Enumerable.Range(0, cells.Length).Where(index => cells[index].Length > 0)];
        return new Partition(used.Length == cells.Length ? codebook : new Codebook(codewords.Pick(used), metric), Array.ConvertAll(used, index => cells[index]), distances);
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
        var candidates = new Codebook(cell.Pick(Enumerable.Range(0, cell.Count).ToArray().Spread(MostMinimaxCandidates)), metric);
using DistanceTable table = candidates.Tabulate(cell);
float[] worst = table[0].ToArray();
for (int t = 1; t < cell.Count; t++)
{
TensorPrimitives.Max(worst, table[t], worst);
        }

        return candidates.Codewords[TensorPrimitives.IndexOfMin<float>(worst)];
    }

    /// <summary>A frame of the cell, or −1 if they are all alike.</summary>
    private int DrawSeed(int[] cell, Partition partition)
    {
        double total = partition.TotalOf(cell);
double left = _random.NextDouble() * total;
        return total > Negligible * cell.Length ? cell.FirstOrDefault(t => (left -= partition.Distances[t]) < 0, cell[^1]) : -1;
    }

    /// <summary>A codebook, the frames in each of its cells, and each frame's distance from its codeword.</summary>
    internal sealed record Partition(Codebook Codebook, int[][] Cells, float[] Distances)
    {
        public double Total { get; } = TensorPrimitives.Sum<float>(Distances);

        public double TotalOf(int[] cell) => cell.Sum(t => (double)Distances[t]);
    }

    private sealed record Leaf(FeatureSequence Frames, FeatureSequence Codeword, double Total, CodeTree? Parent, int Side);
}
