using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Clusters the takes of all words by modified k-means, and keeps the words that have a take in the nearest clusters.
/// Thread-safe.
/// </summary>
public sealed record TemplateClusterPreselector : IPreselector
{
    /// <summary>How many clusters there are. The default is 16.</summary>
    public int Clusters
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 16;

    /// <summary>How many of the nearest are searched. The default is 2.</summary>
    public int ClustersSearched
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 2;

    /// <inheritdoc/>
    public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        var clusters = TemplateClusters.Train(takes.AllTakes, Clusters, takes.Distance, cancellationToken);
        return new Filter(clusters, takes, ClustersSearched);
    }

    IWordFilter IPreselector.Restore(ModelReader reader, TrainingSet takes) =>
        new Filter(TemplateClusters.Read(reader, takes.AllTakes, takes.Distance), takes, ClustersSearched);

    private sealed class Filter(TemplateClusters clusters, TrainingSet takes, int searched) : IWordFilter
    {
        private readonly int[] _owners = [.. takes.Takes.SelectMany((own, word) => own.Select(_ => word))];

        public void Narrow(FeatureSequence test, Span<bool> wanted)
        {
            using var templates = new Flags(_owners.Length, false);
            for (int i = 0; i < _owners.Length; i++)
            {
                templates.Span[i] = wanted[_owners[i]];
            }

            clusters.Narrow(test, searched, templates.Span);
            wanted.Clear();
            for (int i = 0; i < _owners.Length; i++)
            {
                wanted[_owners[i]] |= templates.Span[i];
            }
        }

        public void Save(ModelWriter writer) => clusters.Write(writer);
    }
}
