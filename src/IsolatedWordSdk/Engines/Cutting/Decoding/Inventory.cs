using System.Collections.Concurrent;
using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>One take of a word or a phone, without the silence around it. Immutable.</summary>
/// <param name="Unit">Its index among the recogniser's words.</param>
/// <param name="Frames">Its features.</param>
public readonly record struct UnitTemplate(int Unit, FeatureSequence Frames)
{
    internal SoundProfile? Profile { get; init; }
}

/// <summary>The templates that strings are made of. Thread-safe.</summary>
internal sealed class Inventory
{
    private const int FramesSampled = 64;
    private const int UsualTemplatesInCluster = 20;

    private readonly ConcurrentDictionary<int, ClusteredTemplates> _clusterings = new();

    public Inventory(ImmutableArray<UnitTemplate> templates, IFrameDistance distance)
    {
        Templates = templates;
        Metric = new Metric(distance, templates[0].Frames.Dimension);
        AllFrames = new Codebook(FeatureSequence.Join([.. templates.Select(template => template.Frames)]), Metric);

        FeatureSequence sample = AllFrames.Codewords.Thin(FramesSampled);
        Chance = new DistanceGrid(sample, sample, distance).ComputeAll().ToArray().Median();
    }

    public ImmutableArray<UnitTemplate> Templates { get; }

    public Metric Metric { get; }

    /// <summary>The frames of all templates, end to end.</summary>
    public Codebook AllFrames { get; }

    /// <summary>
    /// The usual distance between two unrelated frames: the unit in which pauses and penalties are priced.
    /// </summary>
    public float Chance { get; }

    /// <summary>The templates in so many clusters, or in the usual number for null.</summary>
    public ClusteredTemplates InClusters(int? clusters)
    {
        int count = clusters ?? Math.Max(1, Templates.Length / UsualTemplatesInCluster);
        return _clusterings.GetOrAdd(count, _ => new ClusteredTemplates(this, count));
    }
}
