using System.Collections.Concurrent;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>One take of a word or a phone, without the silence around it.</summary>
internal sealed record Template(int Unit, FeatureSequence Frames, SoundProfile? Profile);

/// <summary>The templates that strings are made of. Thread-safe.</summary>
internal sealed class Inventory
{
    private readonly ConcurrentDictionary<int, ClusteredTemplates> _clusterings = new();

    public Inventory(Template[] templates, IFrameDistance distance)
    {
        (Templates, Metric) = (templates, new Metric(distance, templates[0].Frames.Dimension));
        AllFrames = new Codebook(FeatureSequence.Join([.. templates.Select(template => template.Frames)]), Metric);
        FeatureSequence sample = AllFrames.Codewords.Pick(Enumerable.Range(0, AllFrames.Count).ToArray().Spread(64));
        Chance = new DistanceGrid(sample, sample, distance).ComputeAll().ToArray().Median();
    }

    public Template[] Templates { get; }

    public Metric Metric { get; }

    /// <summary>The frames of all templates, end to end.</summary>
    public Codebook AllFrames { get; }

    /// <summary>The usual distance between two unrelated frames: the unit in which pauses and penalties are priced.</summary>
    public float Chance { get; }

    public static Inventory Of(Model model, int takesOfUnit) =>
        new([.. model.Takes.SelectMany((takes, unit) => takes.Spread(takesOfUnit).Select(take => new Template(unit, Trim(take), take.Profile)))], model.Pipeline.Distance);

    public ClusteredTemplates InClusters(int count) => _clusterings.GetOrAdd(count, _ => new ClusteredTemplates(this, count));

    /// <summary>Words in a string have no margins, so frames 33 dB under the peak are cut from both ends.</summary>
    private static FeatureSequence Trim(Take take)
    {
        float[] levels = take.Powers.Length == 0 ? [] : [.. take.Powers.Chunk(take.Powers.Length / take.Features.Count).Select(frame => frame.Sum())];
        float least = levels.DefaultIfEmpty().Max() * 5e-4f;
        (int first, int last) = (Array.FindIndex(levels, level => level > least), Array.FindLastIndex(levels, level => level > least));
        return first < 0 ? take.Features : take.Features.Slice(first, last + 1 - first);
    }
}
