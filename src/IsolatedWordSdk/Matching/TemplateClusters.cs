using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>The templates of all words in clusters, so that a search can begin with the centres (Mwangi 5.4.2). Thread-safe.</summary>
internal sealed class TemplateClusters(Clustering clustering, IReadOnlyList<FeatureSequence> templates, Metric metric)
{
    private readonly ReferenceBank _centers = ReferenceBank.Create(new Dtw(), metric, [.. clustering.Centers.Select(i => templates[i])]);

    public static TemplateClusters Train(IReadOnlyList<FeatureSequence> templates, int clusters, Metric metric, CancellationToken cancellationToken) =>
        new(ModifiedKMeans.Cluster(templates, clusters, metric.Distance, cancellationToken: cancellationToken), templates, metric);

    public static TemplateClusters Read(ModelReader reader, IReadOnlyList<FeatureSequence> templates, Metric metric)
    {
        int[] centers = reader.ReadIndices(templates.Count, templates.Count), assignments = reader.ReadIndices(centers.Length, templates.Count);
        ModelReader.Require(assignments.Length == templates.Count, "a template has no cluster");
        return new TemplateClusters(new Clustering([.. centers], [.. assignments]), templates, metric);
    }

    public void Write(ModelWriter writer)
    {
        writer.WriteIndices(clustering.Centers, templates.Count);
        writer.WriteIndices(clustering.Assignments, clustering.Centers.Length);
    }

    /// <summary>Narrows the wanted templates to those in the <paramref name="searched"/> nearest clusters that hold any.</summary>
    public void Narrow(FeatureSequence test, int searched, Span<bool> wanted)
    {
        using Flags occupied = new(_centers.Count, false), chosen = new(_centers.Count, false);
        for (int i = 0; i < wanted.Length; i++)
        {
            occupied.Span[clustering.Assignments[i]] |= wanted[i];
        }

        using var costs = new Scratch(_centers.Count);
        _centers.Align(test, occupied.Span, costs.Span);
        for (int i = 0; i < searched; i++)
        {
            int nearest = TensorPrimitives.IndexOfMin<float>(costs.Span);
            (chosen.Span[nearest], costs.Span[nearest]) = (true, float.PositiveInfinity);
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            wanted[i] &= chosen.Span[clustering.Assignments[i]];
        }
    }
}
