using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Runs any matcher on the words that a preselector leaves. Nest it to chain preselectors. Thread-safe.
/// </summary>
public sealed record PreselectingMatcher : IMatcher
{
    /// <summary>The first pass. The default is a <see cref="CodebookPreselector"/>.</summary>
    public IPreselector Preselector
    {
        get;
        init => field = Guard.NotNull(value);
    } = new CodebookPreselector();

    /// <summary>The second pass. The default is a <see cref="FusedMatcher"/>.</summary>
    public IMatcher Matcher
    {
        get;
        init => field = Guard.NotNull(value);
    } = new FusedMatcher();

    bool IMatcher.UsesDistance => Matcher.UsesDistance;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) =>
        Preselector.FindProblems(format).Concat(Matcher.FindProblems(format));

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        new Models(Preselector.Train(takes, cancellationToken), Matcher.Train(takes, cancellationToken));

    IWordModels IMatcher.Retrain(
        IWordModels earlier,
        TrainingSet takes,
        int word,
        CancellationToken cancellationToken
    ) =>
        new Models(
            Preselector.Train(takes, cancellationToken),
            Matcher.Retrain(((Models)earlier).Inner, takes, word, cancellationToken)
        );

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes) =>
        new Models(reader.ReadSection(Preselector, takes), reader.ReadSection(Matcher, takes));

    internal sealed record Models(IWordFilter Filter, IWordModels Inner) : IWordModels, IWordFilter
    {
        public void Narrow(FeatureSequence test, Span<bool> wanted)
        {
            using var left = new Flags(wanted.Length, false);
            wanted.CopyTo(left.Span);
            if (wanted.Count(true) > 1)
            {
                Filter.Narrow(test, left.Span);
            }

            if (left.Span.Contains(true))
            {
                left.Span.CopyTo(wanted);
            }
        }

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            using var candidates = new Flags(wanted.Length, false);
            wanted.CopyTo(candidates.Span);
            Narrow(test, candidates.Span);
            costs.Fill(float.PositiveInfinity);
            Inner.Score(test, candidates.Span, costs);
        }

        public void Save(ModelWriter writer)
        {
            writer.WriteSection(Filter);
            writer.WriteSection(Inner);
        }
    }
}
