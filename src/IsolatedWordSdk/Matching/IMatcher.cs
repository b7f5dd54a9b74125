using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>Makes a model of each word from its takes.</summary>
/// <remarks>A matcher of your own is trained again from the saved takes when a model is loaded, so it should be deterministic.</remarks>
public interface IMatcher : IStage
{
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

/// <summary>A matcher whose training is saved, so that loading is quick and a later release cannot change the result.</summary>
internal interface IStoredMatcher : IMatcher
{
    IWordModels Read(ModelReader reader, TrainingSet takes);
}

/// <summary>The models of an <see cref="IStoredMatcher"/>.</summary>
internal interface IStoredModels : IWordModels
{
    void Write(ModelWriter writer);
}

/// <summary>Saves and restores any matcher's models, by retraining where it stores nothing.</summary>
internal static class ModelStorage
{
    private const int MostFrames = 8192;

    public static FeatureSequence ReadFrames(this ModelReader reader, FeatureFormat format) => new(format, reader.ReadFloats(format.Dimension, MostFrames));

    public static void Save(this IWordModels models, ModelWriter writer) => (models as IStoredModels)?.Write(writer);

    public static IWordModels Restore(this IMatcher matcher, ModelReader reader, TrainingSet takes) =>
        matcher is IStoredMatcher stored ? stored.Read(reader, takes) : matcher.Train(takes);
}
