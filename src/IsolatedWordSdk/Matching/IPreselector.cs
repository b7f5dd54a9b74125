using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>A cheap first pass that rules words out before any matcher scores the rest.</summary>
/// <remarks>A preselector of your own is trained again from the saved takes when a model is loaded.</remarks>
public interface IPreselector : IStage
{
    /// <summary>Learns the words.</summary>
    IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default);

    /// <summary>One sentence for each reason why it cannot work on such frames.</summary>
    IEnumerable<string> FindProblems(FeatureFormat format) => [];
}

/// <summary>A trained preselector. Immutable, and called from many threads at once.</summary>
public interface IWordFilter
{
    /// <summary>Clears the flag of each word that <paramref name="test"/> cannot be. If it clears them all, it is ignored.</summary>
    void Narrow(FeatureSequence test, Span<bool> wanted);
}

/// <summary>A preselector whose training is saved.</summary>
internal interface IStoredPreselector : IPreselector
{
    IWordFilter Read(ModelReader reader, TrainingSet takes);
}

/// <summary>The filter of an <see cref="IStoredPreselector"/>.</summary>
internal interface IStoredFilter : IWordFilter
{
    void Write(ModelWriter writer);
}
