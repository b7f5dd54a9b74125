using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Scores a word by its k nearest takes, with no warping: frame i meets frame i. It needs a front end that gives every
/// word one length. Thread-safe.
/// </summary>
public sealed record FixedLengthMatcher : IMatcher
{
    /// <summary>The k of the k nearest neighbours. The default is 1.</summary>
    public int Neighbors
    {
        get;
        init => field = Guard.InRange(value, 1, 100);
    } = 1;

    /// <summary>The most templates that a word keeps, chosen by modified k-means. The default is 48.</summary>
    public int MaxTemplates
    {
        get;
        init => field = Guard.InRange(value, 1, 10_000);
    } = 48;

    /// <summary>A window of radius 0 leaves only the diagonal.</summary>
    private TemplateMatcher Diagonal =>
        new(new Dtw(StepPattern.Asymmetric(), WarpWindow.SakoeChiba(0)))
        {
            Neighbors = Neighbors,
            MaxTemplates = MaxTemplates,
            Selection = TemplateSelection.ModifiedKMeans,
        };

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format)
    {
        if (format.FixedLength is null)
        {
            yield return "The fixed-length matcher needs every word to have the same number of frames. "
                + "Wrap the front end in TraceSegmentation or LinearTimeNormalization.";
        }
    }

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        Diagonal.Train(takes, cancellationToken);

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes) => Diagonal.Restore(reader, takes);
}
