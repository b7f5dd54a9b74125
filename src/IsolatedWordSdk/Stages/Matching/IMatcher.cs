using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>What a matcher's saved model holds of the takes.</summary>
public enum TakeKeeping
{
    /// <summary>The takes themselves, beside whatever the matcher saves.</summary>
    Whole,

    /// <summary>Only what the matcher saves, from which it can make rough copies of the takes.</summary>
    Roughly,

    /// <summary>Only what the matcher saves, in which the order of a word's sounds is lost.</summary>
    Unordered,
}

/// <summary>Makes a model of each word from its takes.</summary>
/// <remarks>Unless it saves its models, it is trained again at each load, and should be deterministic.</remarks>
public interface IMatcher : IStage
{
    /// <summary>Whether the pipeline's frame distance has any part in its costs. The default is true.</summary>
    /// <remarks>If not, the choice of a distance changes nothing, confidences included.</remarks>
    bool UsesDistance => true;

    /// <summary>What a saved model holds of the takes. The default is all of them.</summary>
    /// <remarks>
    /// Any other makes the file small, and needs <see cref="Restore"/> and <see cref="IWordModels.MakeStandIns"/>.
    /// </remarks>
    TakeKeeping Keeps => TakeKeeping.Whole;

    /// <summary>Trains the models. It is also called on parts of the takes, to calibrate rejection.</summary>
    IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default);

    /// <summary>Trains the models again after one word's takes have changed. The default trains all.</summary>
    /// <param name="earlier">What it trained or restored before the change.</param>
    /// <param name="takes">The takes of all words, as they are now.</param>
    /// <param name="word">The word that has changed.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    IWordModels Retrain(
        IWordModels earlier,
        TrainingSet takes,
        int word,
        CancellationToken cancellationToken = default
    ) => Train(takes, cancellationToken);

    /// <summary>
    /// Reads all that its models' <see cref="ISavedState.Save"/> wrote. The default trains again instead.
    /// </summary>
    /// <param name="reader">The matcher's own section of the file.</param>
    /// <param name="takes">
    /// What it was trained on. Without whole takes, only the format, distance and number of words count.
    /// </param>
    IWordModels Restore(ModelReader reader, TrainingSet takes)
    {
        reader.Skip(reader.Remaining);
        return this.TrainAgain(takes);
    }

    /// <summary>Returns a sentence for each reason why such frames cannot be matched.</summary>
    IEnumerable<string> FindProblems(FeatureFormat format) => [];
}

/// <summary>The trained models of a vocabulary. Immutable, and called from many threads at once.</summary>
public interface IWordModels : ISavedState
{
    /// <summary>Writes how badly <paramref name="test"/> fits each wanted word.</summary>
    /// <param name="test">The unknown word: one frame or more.</param>
    /// <param name="wanted">For each word, whether its cost is needed.</param>
    /// <param name="costs">
    /// For each word, a cost per frame: 0 is a perfect fit, and infinity is no fit or not wanted.
    /// </param>
    void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs);

    /// <summary>
    /// Makes sequences for each word, from which about the same would be learned again. The default is none.
    /// </summary>
    /// <remarks>
    /// They take the place of takes that a saved model does not keep, so that words can still be added to it.
    /// </remarks>
    IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() => [];
}
