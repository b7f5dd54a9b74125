using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// The first pass of Mwangi 6.4.1: keeps the words that were enrolled with the utterance's
/// <see cref="Voicing.VoicingPattern"/>. Thread-safe.
/// </summary>
public sealed record VoicingPreselector : IPreselector
{
    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => WordPatterns.FindProblems(format);

    /// <inheritdoc/>
    public IWordFilter Train(TrainingSet takes, CancellationToken cancellationToken = default) =>
        WordPatterns.Train(Guard.NotNull(takes, nameof(takes)));

    IWordFilter IPreselector.Restore(ModelReader reader, TrainingSet takes) => WordPatterns.Read(reader, takes);
}
