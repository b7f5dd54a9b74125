using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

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

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => Aligner.FindProblems();

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        return new TemplateModels(this, takes, [.. takes.Takes.Select(word => Enumerable.Range(0, word.Length).ToArray().Spread(MaxTemplates))]);
    }

    internal int NeighborsFor(TrainingSet takes) => Neighbors ?? Math.Min(5, (Math.Min(takes.TypicalTakes, MaxTemplates) + 1) / 2);

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes) =>
        new TemplateModels(this, takes, [.. takes.Takes.Select(word => reader.ReadIndices(word.Length, most: word.Length))]);
}
