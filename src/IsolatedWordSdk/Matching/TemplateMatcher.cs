using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>How templates are picked from many takes.</summary>
public enum TemplateSelection
{
    /// <summary>Evenly spaced in the order of enrolment, so that they are as varied as the takes.</summary>
    Evenly,

    /// <summary>The centres of clusters found by <see cref="Quantization.ModifiedKMeans"/>.</summary>
    ModifiedKMeans,
}

/// <summary>Keeps takes as templates, and scores a word by the mean cost of its k nearest ones.</summary>
/// <remarks>If the aligner finds no path to any template, unconstrained DTW with the same weights decides. Thread-safe.</remarks>
public sealed record TemplateMatcher : IMatcher, IStoredMatcher
{
    /// <summary>A matcher on symmetric DTW with no constraint.</summary>
    public TemplateMatcher()
    {
    }

    /// <summary>A matcher on the given aligner.</summary>
    public TemplateMatcher(IAligner aligner) => Aligner = aligner;

    /// <summary>How a word is aligned with a template. The default is <see cref="Dtw()"/>.</summary>
    public IAligner Aligner { get; init => field = Guard.NotNull(value); } = new Dtw();

    /// <summary>The k of the k nearest neighbours. The default, null, is half of a word's templates, up to 5.</summary>
    public int? Neighbors { get; init => field = Guard.InRange(value, 1, 100); }

    /// <summary>The most templates that a word keeps, which bounds the time for a recognition. The default is 48.</summary>
    public int MaxTemplates { get; init => field = Guard.InRange(value, 1, 10_000); } = 48;

    /// <summary>How a word's templates are picked when it has more takes than that. The default is evenly.</summary>
    public TemplateSelection Selection { get; init => field = Guard.Defined(value); }

    /// <summary>If set, the templates of all words form this many clusters, and only the nearest are searched. The default is null.</summary>
    public int? Clusters { get; init => field = Guard.InRange(value, 1, 1000); }

    /// <summary>How many of the nearest clusters are searched. The default is 1.</summary>
    public int ClustersSearched { get; init => field = Guard.InRange(value, 1, 1000); } = 1;

    /// <summary>If set, only this many words are ranked, and unconstrained DTW abandons templates that cannot be among them. The default is null.</summary>
    /// <remarks>Their order and costs are exactly the full search's, for any distance that is never negative. It pays only where most words lie far from the best.</remarks>
    public int? BestWords { get; init => field = Guard.InRange(value, 3, 1000); }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => Aligner.FindProblems();

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        return new TemplateModels(this, takes, Choose(takes, cancellationToken), (templates, count) => TemplateClusters.Train(templates, count, takes.Metric, cancellationToken));
    }

    /// <summary>For each word, the takes that become its templates.</summary>
    internal int[][] Choose(TrainingSet takes, CancellationToken cancellationToken) =>
    [
        .. takes.Takes.Select(word => Selection == TemplateSelection.ModifiedKMeans && word.Length > MaxTemplates
            ? [.. ModifiedKMeans.Cluster(word, MaxTemplates, takes.Distance, cancellationToken: cancellationToken).Centers]
            : Enumerable.Range(0, word.Length).ToArray().Spread(MaxTemplates)),
    ];

    internal int NeighborsFor(TrainingSet takes) => Neighbors ?? Math.Min(5, (Math.Min(takes.TypicalTakes, MaxTemplates) + 1) / 2);

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes) =>
        new TemplateModels(this, takes, [.. takes.Takes.Select(word => reader.ReadIndices(word.Length, most: word.Length))], (templates, _) => TemplateClusters.Read(reader, templates, takes.Metric));
}
