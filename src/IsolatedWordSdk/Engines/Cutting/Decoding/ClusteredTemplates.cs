using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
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
        IEnumerable<int> all = Enumerable.Range(0, inventory.Templates.Length);
        if (count == 1)
        {
            CenterTemplates = [];
            Centers = [];
            Clusters = [Pack(inventory, [.. all])];
            return;
        }

        FeatureSequence[] frames = [.. inventory.Templates.Select(template => template.Frames)];
        Clustering clustering = ModifiedKMeans.Cluster(frames, count, inventory.Metric.Distance);
        ILookup<int, int> members = all.ToLookup(template => clustering.Assignments[template]);
        CenterTemplates = [.. clustering.Centers];
        Centers = Pack(inventory, CenterTemplates);
        Clusters = [.. CenterTemplates.Select((_, cluster) => Pack(inventory, [.. members[cluster]]))];
    }

    /// <summary>For each cluster, the template at its centre. With a single cluster there is none.</summary>
    public int[] CenterTemplates { get; }

    public TemplateBlock[] Centers { get; }

    public TemplateBlock[][] Clusters { get; }

    private static TemplateBlock[] Pack(Inventory inventory, int[] templates)
    {
        FeatureSequence FramesOf(int member) => inventory.Templates[templates[member]].Frames;

        TemplateBlock ToBlock(LaneBlock block) =>
            new(
                Array.ConvertAll(block.Members, member => templates[member]),
                block.Lengths,
                block.Pack(inventory.Metric, FramesOf)
            );

        int[] lengths = [.. Enumerable.Range(0, templates.Length).Select(member => FramesOf(member).Count)];
        return Array.ConvertAll(LaneBlock.Arrange(lengths), ToBlock);
    }
}
