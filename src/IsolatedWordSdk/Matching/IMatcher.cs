using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>Makes a model of each word from its takes.</summary>
/// <remarks>A matcher of your own is trained again from the saved takes when a model is loaded, so it should be deterministic.</remarks>
public interface IMatcher : IStage
{
    /// <summary>Whether the pipeline's frame distance has any part in its costs. The default is true.</summary>
    /// <remarks>If not, the choice of a distance changes nothing, confidences included.</remarks>
    bool UsesDistance => true;

    /// <summary>Trains the models. It is also called on parts of the takes, to calibrate rejection.</summary>
    IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default);

    /// <summary>One sentence for each reason why such frames cannot be matched.</summary>
    IEnumerable<string> FindProblems(FeatureFormat format) => [];
}

/// <summary>The trained models of a vocabulary. Immutable, and called from many threads at once.</summary>
public interface IWordModels
{
    /// <summary>Writes how badly <paramref name="test"/> fits each wanted word.</summary>
    /// <param name="test">The unknown word: one frame or more.</param>
    /// <param name="wanted">For each word, whether its cost is needed.</param>
    /// <param name="costs">For each word, a cost per frame: 0 is a perfect fit, and infinity is no fit or not wanted.</param>
    void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs);
}
