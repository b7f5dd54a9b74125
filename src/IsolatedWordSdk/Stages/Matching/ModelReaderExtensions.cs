using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Reads the sections that <see cref="ModelWriter.WriteSection"/> wrote, for a stage that is built on others.
/// </summary>
public static class ModelReaderExtensions
{
    /// <summary>No codebook has more frames, nor does the longest take at the shortest step.</summary>
    internal const int MostFrames = 16_384;

    /// <summary>Restores a matcher's models from the next section, or trains them if they saved nothing.</summary>
    public static IWordModels ReadSection(this ModelReader reader, IMatcher matcher, TrainingSet takes)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(matcher);
        return reader.Layout.Read(
            reader,
            matcher,
            section => matcher.Restore(section, takes),
            () => matcher.TrainAgain(takes)
        );
    }

    /// <summary>Restores a preselector's filter from the next section, or trains it if it saved nothing.</summary>
    public static IWordFilter ReadSection(this ModelReader reader, IPreselector preselector, TrainingSet takes)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(preselector);
        return reader.Layout.Read(
            reader,
            preselector,
            section => preselector.Restore(section, takes),
            () => preselector.Train(takes)
        );
    }

    /// <summary>Trains a matcher while its model is being loaded, which takes the whole takes.</summary>
    internal static IWordModels TrainAgain(this IMatcher matcher, TrainingSet takes)
    {
        if (matcher.Keeps != TakeKeeping.Whole)
        {
            throw new InvalidOperationException(
                $"The matcher {matcher.Id} keeps no takes, so it must save its models. Implement Save and Restore."
            );
        }

        return matcher.Train(takes);
    }

    internal static FeatureSequence ReadFrames(this ModelReader reader, FeatureFormat format) =>
        new(format, reader.ReadFloats(format.Dimension, MostFrames));

    internal static FeatureSequence ReadCoarseFrames(
        this ModelReader reader,
        FeatureFormat format,
        int leastFrames = 1
    ) => CoarseFrames.Read(reader, format, MostFrames, leastFrames);

    internal static Codebook ReadCodebook(this ModelReader reader, TrainingSet takes) =>
        new(reader.ReadFrames(takes.Format), takes.Metric);
}
