using System.Numerics.Tensors;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// The templates of all words in clusters, so that a search can begin with the centres (Mwangi 5.4.2). Thread-safe.
/// </summary>
internal sealed class TemplateClusters(Clustering clustering, FeatureSequence[] templates, IFrameDistance distance)
{
    private readonly ReferenceBank _centers = new Dtw().CreateBank(
        [.. clustering.Centers.Select(i => templates[i])],
        distance
    );

    public static TemplateClusters Train(
        FeatureSequence[] templates,
        int clusters,
        IFrameDistance distance,
        CancellationToken cancellationToken
    )
    {
        Clustering clustering = ModifiedKMeans.Cluster(templates, clusters, distance, aligner: null, cancellationToken);
        return new TemplateClusters(clustering, templates, distance);
    }

    public static TemplateClusters Read(ModelReader reader, FeatureSequence[] templates, IFrameDistance distance)
    {
        int[] centers = reader.ReadIndices(limit: templates.Length, most: templates.Length);
        int[] assignments = reader.ReadIndices(limit: centers.Length, most: templates.Length);
        ModelReader.Require(assignments.Length == templates.Length, "a template has no cluster");
        return new TemplateClusters(new Clustering([.. centers], [.. assignments]), templates, distance);
    }

    public void Write(ModelWriter writer)
    {
        writer.WriteIndices(clustering.Centers, templates.Length);
        writer.WriteIndices(clustering.Assignments, clustering.Centers.Length);
    }

    /// <summary>
    /// Narrows the wanted templates to those in the <paramref name="searched"/> nearest clusters that hold any.
    /// </summary>
    public void Narrow(FeatureSequence test, int searched, Span<bool> wanted)
    {
        using Flags occupied = new(_centers.Count, false);
        using Flags chosen = new(_centers.Count, false);
        for (int i = 0; i < wanted.Length; i++)
        {
            occupied.Span[clustering.Assignments[i]] |= wanted[i];
        }

        using var costs = new Scratch(_centers.Count);
        _centers.Align(test, occupied.Span, costs.Span);
        for (int i = 0; i < searched; i++)
        {
            int nearest = TensorPrimitives.IndexOfMin(costs.Span);
            chosen.Span[nearest] = true;
            costs.Span[nearest] = float.PositiveInfinity;
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            wanted[i] &= chosen.Span[clustering.Assignments[i]];
        }
    }
}
