using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Connected;

/// <summary>Up to 16 templates in lanes. <paramref name="Templates"/> are their places in the inventory.</summary>
internal sealed record TemplateBlock(int[] Templates, int[] Lengths, PackedVectors Frames);

/// <summary>An inventory in lanes, cluster by cluster, with the clusters' centres apart. Thread-safe.</summary>
internal sealed class ClusteredTemplates
{
    public ClusteredTemplates(Inventory inventory, int count)
    {
        int[] all = [.. Enumerable.Range(0, inventory.Templates.Length)];
        Clustering? clustering = count > 1 ? ModifiedKMeans.Cluster([.. inventory.Templates.Select(template => template.Frames)], count, inventory.Metric.Distance) : null;
        CenterTemplates = clustering is null ? [] : [.. clustering.Centers];
        Centers = Pack(CenterTemplates);
        Clusters = clustering is null ? [Pack(all)] : [.. CenterTemplates.Select((_, cluster) => Pack([.. all.Where(i => clustering.Assignments[i] == cluster)]))];

        TemplateBlock[] Pack(int[] members) => Array.ConvertAll(LaneBlock.Arrange([.. members.Select(i => inventory.Templates[i].Frames.Count)]), block =>
            new TemplateBlock([.. block.Members.Select(i => members[i])], block.Lengths, block.Pack(inventory.Metric, i => inventory.Templates[members[i]].Frames)));
    }

    /// <summary>For each cluster, the template at its centre. With a single cluster there is none.</summary>
    public int[] CenterTemplates { get; }

    public TemplateBlock[] Centers { get; }

    public TemplateBlock[][] Clusters { get; }
}
