using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>A cheap first pass that rules words out before any matcher scores the rest.</summary>
/// <remarks>Unless it saves its filter, it is trained again at each load, and should be deterministic.</remarks>
public interface IPreselector : IStage
{
    /// <summary>Learns the words.</summary>
    IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default);

    /// <summary>
    /// Reads all that its filter's <see cref="ISavedState.Save"/> wrote. The default trains again instead.
    /// </summary>
    IWordFilter Restore(ModelReader reader, TrainingSet takes)
    {
        reader.Skip(reader.Remaining);
        return Train(takes);
    }

    /// <summary>Returns a sentence for each reason why it cannot work on such frames.</summary>
    IEnumerable<string> FindProblems(FeatureFormat format) => [];
}

/// <summary>A trained preselector. Immutable, and called from many threads at once.</summary>
public interface IWordFilter : ISavedState
{
    /// <summary>
    /// Clears the flag of each word that <paramref name="test"/> cannot be. If it clears them all, it is ignored.
    /// </summary>
    void Narrow(FeatureSequence test, Span<bool> wanted);
}
