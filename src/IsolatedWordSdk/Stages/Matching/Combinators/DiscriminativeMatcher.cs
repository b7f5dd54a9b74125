using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>Trains another matcher on <see cref="DiscriminativeReferences"/>. Thread-safe.</summary>
public sealed record DiscriminativeMatcher : IMatcher
{
    /// <summary>The matcher that gets the rewritten takes. The default is a <see cref="TemplateMatcher"/>.</summary>
    public IMatcher Matcher
    {
        get;
        init => field = Guard.NotNull(value);
    } = new TemplateMatcher();

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => Matcher.FindProblems(format);

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        TrainingSet rewritten = DiscriminativeReferences.Find(takes, cancellationToken).Takes;
        return new Models(rewritten, Matcher.Train(rewritten, cancellationToken));
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        TrainingSet rewritten = takes.With(
            takes.Takes.Select(word => word.Select(_ => reader.ReadFrames(takes.Format)))
        );
        return new Models(rewritten, reader.ReadSection(Matcher, rewritten));
    }

    private sealed record Models(TrainingSet Takes, IWordModels Inner) : IWordModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) =>
            Inner.Score(test, wanted, costs);

        public void Save(ModelWriter writer)
        {
            foreach (FeatureSequence take in Takes.AllTakes)
            {
                writer.Write(take.Values.Span);
            }

            writer.WriteSection(Inner);
        }
    }
}
