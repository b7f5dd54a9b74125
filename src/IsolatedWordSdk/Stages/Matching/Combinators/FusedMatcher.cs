using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Joins two matchers by the weighted geometric mean of their costs. It is the default, with templates and HMMs.
/// </summary>
/// <remarks>
/// Templates keep the detail of a few takes and HMMs generalise from many. They make different mistakes, and each sizes
/// itself to the takes, so their mean serves from one take a word to thousands. A geometric mean needs no common scale.
/// Thread-safe.
/// </remarks>
public sealed record FusedMatcher : IMatcher
{
    /// <summary>
    /// One matcher. The default is a <see cref="TemplateMatcher"/> on asymmetric DTW, which counts each test frame once
    /// as an HMM does.
    /// </summary>
    public IMatcher First
    {
        get;
        init => field = Guard.NotNull(value);
    } = new TemplateMatcher(new Dtw(StepPattern.Asymmetric()));

    /// <summary>The other matcher. The default is a <see cref="GaussianHmmMatcher"/>.</summary>
    public IMatcher Second
    {
        get;
        init => field = Guard.NotNull(value);
    } = new GaussianHmmMatcher();

    /// <summary>The share of the second matcher. The default is 0.5.</summary>
    public double Weight
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    } = 0.5;

    bool IMatcher.UsesDistance => (Weight < 1 && First.UsesDistance) || (Weight > 0 && Second.UsesDistance);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) =>
        First.FindProblems(format).Concat(Second.FindProblems(format));

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        new Models(First.Train(takes, cancellationToken), Second.Train(takes, cancellationToken), (float)Weight);

    IWordModels IMatcher.Retrain(IWordModels earlier, TrainingSet takes, int word, CancellationToken cancellationToken)
    {
        var both = (Models)earlier;
        return both with
        {
            First = First.Retrain(both.First, takes, word, cancellationToken),
            Second = Second.Retrain(both.Second, takes, word, cancellationToken),
        };
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes) =>
        new Models(reader.ReadSection(First, takes), reader.ReadSection(Second, takes), (float)Weight);

    internal sealed record Models(IWordModels First, IWordModels Second, float Weight) : IWordModels
    {
        /// <summary>Stops a perfect fit in one matcher from erasing the other's opinion.</summary>
        private const float Offset = 1e-6f;

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            using var others = new Scratch(costs.Length);
            First.Score(test, wanted, costs);
            Second.Score(test, wanted, others.Span);
            for (int word = 0; word < costs.Length; word++)
            {
                if (!wanted[word])
                {
                    costs[word] = float.PositiveInfinity;
                    continue;
                }

                float first = MathF.Pow(costs[word] + Offset, 1 - Weight);
                float second = MathF.Pow(others.Span[word] + Offset, Weight);
                costs[word] = first * second;
            }
        }

        public void Save(ModelWriter writer)
        {
            writer.WriteSection(First);
            writer.WriteSection(Second);
        }
    }
}
