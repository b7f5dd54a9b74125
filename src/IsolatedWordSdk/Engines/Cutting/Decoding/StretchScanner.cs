using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Level 1 of the two-level search: what each template costs from one frame on, for every end at once. Not thread-safe.
/// </summary>
/// <remarks>
/// A block's distances to the whole utterance are computed when it is first needed, and serve every start.
/// </remarks>
internal sealed class StretchScanner(UnitSearch search, ClusteredTemplates templates, int clustersSearched)
    : IDisposable
{
    private static readonly Dtw Itakura = new(StepPattern.Itakura);

    private readonly Scratch _tests = search.Inventory.Metric.PrepareTests(search.Frames);
    private readonly Dictionary<TemplateBlock, Scratch> _tables = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Adds a stretch for each template of the clusters nearest to the audio at <paramref name="start"/>, and each
    /// length that it can have.
    /// </summary>
    /// <remarks>
    /// The stretches name templates, not units. A block in which no template is <paramref name="eligible"/> is not
    /// aligned.
    /// </remarks>
    public void Scan(int start, List<Stretch> stretches, Predicate<int>? eligible = null)
    {
        foreach (TemplateBlock block in FindNearestClusters(start).SelectMany(cluster => templates.Clusters[cluster]))
        {
            if (eligible is null || Array.Exists(block.Templates, eligible))
            {
                Scan(block, start, LongestFor(block.Lengths[^1]), stretches);
            }
        }
    }

    public void Scan(TemplateBlock block, int start, int longest, List<Stretch> stretches)
    {
        int rows = Math.Min(longest, search.Frames.Count - start);
        using var ends = new Scratch(rows * Lanes.Count);
        int stride = block.Frames.Slots;
        var source = new Table(TableOf(block)[(start * stride)..], stride);
        WarpEngine.RunToEveryRow(Itakura, source, rows, block.Lengths, ends.Span);

        ReadOnlySpan<float> costs = ends.Span;
        for (int lane = 0; lane < block.Templates.Length; lane++)
        {
            int firstRow = block.Lengths[lane] / 2;
            int endRow = Math.Min(rows, LongestFor(block.Lengths[lane]));
            for (int row = firstRow; row < endRow; row++)
            {
                float cost = costs[row * Lanes.Count + lane];
                stretches.Add(new Stretch(block.Templates[lane], start, start + row + 1, cost));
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

    /// <summary>
    /// Under Itakura's constraint, each frame of a template but its first may take two of the utterance.
    /// </summary>
    private static int LongestFor(int templateFrames) => 2 * templateFrames - 1;

    private IEnumerable<int> FindNearestClusters(int start)
    {
        List<Stretch> stretches = [];
        foreach (TemplateBlock block in templates.Centers)
        {
            Scan(block, start, LongestFor(block.Lengths[^1]), stretches);
        }

        float[] costs = [.. templates.Clusters.Select(_ => float.PositiveInfinity)];
        foreach (Stretch stretch in stretches)
        {
            int cluster = Array.IndexOf(templates.CenterTemplates, stretch.Unit);
            costs[cluster] = Math.Min(costs[cluster], stretch.Cost / (stretch.End - stretch.Start));
        }

        return Enumerable.Range(0, costs.Length).OrderBy(i => costs[i]).Take(clustersSearched);
    }

    private Memory<float> TableOf(TemplateBlock block)
    {
        if (!_tables.TryGetValue(block, out Scratch table))
        {
            table = new Scratch(checked(search.Frames.Count * block.Frames.Slots));
            _tables[block] = table;
            search.Inventory.Metric.MeasureAll(_tests.Span, block.Frames, table.Span, block.Frames.Slots);
        }

        return table.Memory;
    }

    private readonly struct Table(ReadOnlyMemory<float> distances, int width) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int row = 0; row < rows; row++)
            {
                int first = (firstRow + row) * width + firstColumn * Lanes.Count;
                distances.Span.Slice(first, columns * Lanes.Count).CopyTo(costs[(row * stride)..]);
            }
        }
    }
}
