using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Connected;

/// <summary>Level 1 of the two-level search: what each template costs from one frame on, for every end at once. Not thread-safe.</summary>
/// <remarks>A block's distances to the whole utterance are computed when it is first needed, and serve every start.</remarks>
internal sealed class StretchScanner(Search search, ClusteredTemplates templates, int clustersSearched) : IDisposable
{
    private static readonly Dtw Itakura = new(StepPattern.Itakura);

    private readonly Scratch _tests = search.Inventory.Metric.PrepareTests(search.Frames);
    private readonly Dictionary<TemplateBlock, Scratch> _tables = new(ReferenceEqualityComparer.Instance);

    /// <summary>Adds a stretch for each template of the clusters nearest to the audio at <paramref name="start"/>, and each length that it can have.</summary>
    /// <remarks>The stretches name templates, not units. A block in which no template is <paramref name="eligible"/> is not aligned.</remarks>
    public void Scan(int start, List<Stretch> stretches, Predicate<int>? eligible = null)
    {
        foreach (TemplateBlock block in FindNearestClusters(start).SelectMany(cluster => templates.Clusters[cluster]))
        {
            if (eligible is null || Array.Exists(block.Templates, eligible))
            {
                Scan(block, start, 2 * block.Lengths[^1] - 1, stretches);
            }
        }
    }

    public void Scan(TemplateBlock block, int start, int longest, List<Stretch> stretches)
    {
        int rows = Math.Min(longest, search.Frames.Count - start);
        using var ends = new Scratch(rows * Lanes.Count);
        WarpEngine.RunToEveryRow(Itakura, new Table(TableOf(block)[(start * block.Frames.Slots)..], block.Frames.Slots), rows, block.Lengths, ends.Span);
        ReadOnlySpan<float> costs = ends.Span;
        for (int lane = 0; lane < block.Templates.Length; lane++)
        {
            for (int row = block.Lengths[lane] / 2; row < Math.Min(rows, 2 * block.Lengths[lane] - 1); row++)
            {
                stretches.Add(new Stretch(block.Templates[lane], start, start + row + 1, costs[row * Lanes.Count + lane]));
            }
        }
    }

    public void Dispose()
    {
        _tests.Dispose();
        foreach (Scratch table in _tables.Values)
        {
            table.Dispose();
        }
    }

    private IEnumerable<int> FindNearestClusters(int start)
    {
        List<Stretch> stretches = [];
        Array.ForEach(templates.Centers, block => Scan(block, start, 2 * block.Lengths[^1] - 1, stretches));
        float[] costs = [.. templates.Clusters.Select(_ => float.PositiveInfinity)];
        (int template, int cluster) = (-1, 0);
        foreach (Stretch stretch in stretches)
        {
            (template, cluster) = (stretch.Unit, stretch.Unit == template ? cluster : Array.IndexOf(templates.CenterTemplates, stretch.Unit));
            costs[cluster] = Math.Min(costs[cluster], stretch.Cost / (stretch.End - stretch.Start));
        }

        return Enumerable.Range(0, costs.Length).OrderBy(i => costs[i]).Take(clustersSearched);
    }

    private Span<float> TableOf(TemplateBlock block)
    {
        if (!_tables.TryGetValue(block, out Scratch table))
        {
            _tables[block] = table = new Scratch(checked(search.Frames.Count * block.Frames.Slots));
            search.Inventory.Metric.MeasureAll(_tests.Span, block.Frames, table.Span, block.Frames.Slots);
        }

        return table.Span;
    }

    private readonly ref struct Table(ReadOnlySpan<float> distances, int width) : ILocalCosts
    {
        private readonly ReadOnlySpan<float> _distances = distances;

        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int row = 0; row < rows; row++)
            {
                _distances.Slice((firstRow + row) * width + firstColumn * Lanes.Count, columns * Lanes.Count).CopyTo(costs[(row * stride)..]);
            }
        }
    }
}
