using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace CustomStages;

/// <summary>
/// Keeps only each word's most typical take, and saves that, so that its model is small and loads at once.
/// </summary>
internal sealed class TypicalTakeMatcher(Action? onTraining = null) : IMatcher
{
    private static readonly Dtw Aligner = new();

    public TakeKeeping Keeps => TakeKeeping.Roughly;

    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        onTraining?.Invoke();
        FeatureSequence[] typical = [.. takes.Takes.Select(own => FindTypical(own, takes.Distance))];
        return new Models(typical, takes.Distance);
    }

    public IWordModels Restore(ModelReader reader, TrainingSet takes)
    {
        var typical = new FeatureSequence[takes.Words];
        for (int word = 0; word < typical.Length; word++)
        {
            typical[word] = new FeatureSequence(takes.Format, reader.ReadFloats(takes.Format.Dimension));
        }

        return new Models(typical, takes.Distance);
    }

    /// <summary>The take that lies nearest to all the others.</summary>
    private static FeatureSequence FindTypical(ImmutableArray<FeatureSequence> takes, IFrameDistance distance)
    {
        ReferenceBank bank = Aligner.CreateBank(takes, distance);
        bool[] all = [.. takes.Select(_ => true)];
        float[] costs = new float[takes.Length];

        float TotalCost(FeatureSequence take)
        {
            bank.Align(take, all, costs);
            return costs.Sum();
        }

        return takes.MinBy(TotalCost);
    }

    private sealed class Models(FeatureSequence[] typical, IFrameDistance distance) : IWordModels
    {
        // A bank aligns 16 references at a time, in vector lanes.
        private readonly ReferenceBank _bank = Aligner.CreateBank(typical, distance);

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) =>
            _bank.Align(test, wanted, costs);

        public void Save(ModelWriter writer)
        {
            foreach (FeatureSequence take in typical)
            {
                writer.Write(take.Values.Span);
            }
        }

        public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() => typical.Select(take => new[] { take });
    }
}
