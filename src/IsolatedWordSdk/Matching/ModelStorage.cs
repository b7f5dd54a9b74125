using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>A matcher whose training is saved, so that loading is quick and a later release cannot change the result.</summary>
internal interface IStoredMatcher : IMatcher
{
    /// <summary>Whether it loads without the takes. The file then leaves them out, and <see cref="IStoredModels.Recall"/> stands in for them.</summary>
    bool IsCompact => false;

    /// <summary>For a compact matcher, <paramref name="takes"/> gives only the format, the distance and the number of words.</summary>
    IWordModels Read(ModelReader reader, TrainingSet takes);
}

/// <summary>The models of an <see cref="IStoredMatcher"/>.</summary>
internal interface IStoredModels : IWordModels
{
    void Write(ModelWriter writer);

    /// <summary>For a compact matcher, made-up takes of each word from which it would learn about the same again.</summary>
    FeatureSequence[][]? Recall() => null;
}

/// <summary>Saves and restores any matcher's models, by retraining where it stores nothing.</summary>
internal static class ModelStorage
{
    private const int MostFrames = 8192;

    public static FeatureSequence ReadFrames(this ModelReader reader, FeatureFormat format, int leastFrames = 1) =>
        new(format, reader.ReadFloats(format.Dimension, MostFrames, leastFrames));

    public static bool IsCompact(this IMatcher matcher) => matcher is IStoredMatcher { IsCompact: true };

    public static FeatureSequence[][]? Recall(this IWordModels models) => (models as IStoredModels)?.Recall();

    public static void Save(this IWordModels models, ModelWriter writer) => (models as IStoredModels)?.Write(writer);

    public static IWordModels Restore(this IMatcher matcher, ModelReader reader, TrainingSet takes) =>
        matcher is IStoredMatcher stored ? stored.Read(reader, takes) : matcher.Train(takes);
}
