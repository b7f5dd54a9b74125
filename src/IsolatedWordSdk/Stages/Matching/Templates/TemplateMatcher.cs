using System.Collections.Immutable;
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
/// <remarks>
/// If the aligner finds no path to any template, unconstrained DTW with the same weights decides. Thread-safe.
/// </remarks>
public sealed record TemplateMatcher : IMatcher
{
    internal const int MostNeighbors = 100;

    /// <summary>Unless they are set, more neighbours than this do not help.</summary>
    private const int MostChosenNeighbors = 5;

    /// <summary>Creates a matcher on symmetric DTW with no constraint.</summary>
    public TemplateMatcher() { }

    /// <summary>Creates a matcher on the given aligner.</summary>
    public TemplateMatcher(IAligner aligner) => Aligner = aligner;

    /// <summary>How a word is aligned with a template. The default is <see cref="Dtw()"/>.</summary>
    public IAligner Aligner
    {
        get;
        init => field = Guard.NotNull(value);
    } = new Dtw();

    /// <summary>The k of the k nearest neighbours. The default, null, is half of a word's templates, up to 5.</summary>
    public int? Neighbors
    {
        get;
        init => field = Guard.InRange(value, 1, MostNeighbors);
    }

    /// <summary>
    /// The most templates that a word keeps, which bounds the time for a recognition. The default is 48.
    /// </summary>
    public int MaxTemplates
    {
        get;
        init => field = Guard.InRange(value, 1, 10_000);
    } = 48;

    /// <summary>How a word's templates are picked when it has more takes than that. The default is evenly.</summary>
    public TemplateSelection Selection
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// If set, the templates of all words form this many clusters, and only the nearest are searched. The default is
    /// null.
    /// </summary>
    public int? Clusters
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    }

    /// <summary>How many of the nearest clusters are searched. The default is 1.</summary>
    public int ClustersSearched
    {
        get;
        init => field = Guard.InRange(value, 1, 1000);
    } = 1;

    /// <summary>
    /// If set, only this many words are ranked, and unconstrained DTW abandons templates that cannot be among them. The
    /// default is null.
    /// </summary>
    /// <remarks>
    /// Their order and costs are exactly the full search's, for any distance that is never negative. It does not save
    /// time on real speech, since 16 templates share a pass and all must be out of reach. Use a preselector for that.
    /// </remarks>
    public int? BestWords
    {
        get;
        init => field = Guard.InRange(value, 3, 1000);
    }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => Aligner.FindProblems();

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        int[][] chosen = Choose(takes, cancellationToken);
        TemplateClusters Cluster(FeatureSequence[] templates, int count) =>
            TemplateClusters.Train(templates, count, takes.Distance, cancellationToken);

        return new TemplateModels(this, takes, chosen, Cluster);
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes) => Restore(reader, takes);

    internal TemplateModels Restore(ModelReader reader, TrainingSet takes)
    {
        int[][] chosen = [.. takes.Takes.Select(word => reader.ReadIndices(limit: word.Length, most: word.Length))];
        TemplateClusters Cluster(FeatureSequence[] templates, int count) =>
            TemplateClusters.Read(reader, templates, takes.Distance);

        return new TemplateModels(this, takes, chosen, Cluster);
    }

    /// <summary>For each word, the takes that become its templates.</summary>
    internal int[][] Choose(TrainingSet takes, CancellationToken cancellationToken)
    {
        int[] ChooseAmong(ImmutableArray<FeatureSequence> own)
        {
            if (Selection == TemplateSelection.Evenly || own.Length <= MaxTemplates)
            {
                return Enumerable.Range(0, own.Length).ToArray().Spread(MaxTemplates);
            }

            return
            [
                .. ModifiedKMeans.Cluster(own, MaxTemplates, takes.Distance, aligner: null, cancellationToken).Centers,
            ];
        }

        return [.. takes.Takes.Select(ChooseAmong)];
    }

    internal int NeighborsFor(TrainingSet takes)
    {
        int templates = Math.Min(takes.TypicalTakes, MaxTemplates);
        return Neighbors ?? Math.Min(MostChosenNeighbors, (templates + 1) / 2);
    }
}
