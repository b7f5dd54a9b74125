using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// A left-to-right hidden Markov model of each whole word, with a mixture of diagonal Gaussians in each state.
/// </summary>
/// <remarks>
/// Trained by segmental k-means and scored by the Viterbi path, on the best component of each mixture. It makes no use
/// of the frame distance. Thread-safe.
/// </remarks>
public sealed record GaussianHmmMatcher : IMatcher
{
    private const int MostMixtures = 16;

    /// <summary>So many frames are enough to measure the spread of all speech.</summary>
    private const int FramesSampled = 4096;

    /// <summary>
    /// States in each word. The default, null, is one for every five frames of the word's median take.
    /// </summary>
    public int? States
    {
        get;
        init => field = Guard.InRange(value, 1, HmmStates.Most);
    }

    /// <summary>Gaussians in each state. The default, null, is from 1 to 4, by how many takes there are.</summary>
    public int? Mixtures
    {
        get;
        init => field = Guard.InRange(value, 1, MostMixtures);
    }

    bool IMatcher.UsesDistance => false;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format)
    {
        if (format.Kind == FeatureKind.Autocorrelation)
        {
            yield return "Gaussian HMMs cannot model autocorrelations, which are far from normally distributed. "
                + "Match them with templates or codebooks, or turn them into cepstra with LpcCepstrumFrontEnd.";
        }
    }

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        int mixtures = Mixtures ?? MixturesFor(takes.TypicalTakes);
        var trainer = new GaussianHmmTrainer(takes.SampleFrames(FramesSampled), mixtures);

        GaussianHmm TrainWord(int word) => trainer.Train(takes.Takes[word], States);

        return new GaussianHmmModels(Parallelism.Map(takes.Words, TrainWord, cancellationToken));
    }

    IWordModels IMatcher.Retrain(IWordModels earlier, TrainingSet takes, int word, CancellationToken cancellationToken)
    {
        GaussianHmm[] words = [.. ((GaussianHmmModels)earlier).Words];
        var trainer = new GaussianHmmTrainer(takes.SampleFrames(FramesSampled), words[word].Mixtures);
        words[word] = trainer.Train(takes.Takes[word], States);
        return new GaussianHmmModels(words);
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        int mixtures = reader.ReadInt(1, MostMixtures);
        return new GaussianHmmModels(
            takes.ForEachWord(_ => GaussianHmm.Read(reader, takes.Format.Dimension, mixtures))
        );
    }

    private static int MixturesFor(int takesOfWord) =>
        takesOfWord switch
        {
            < 30 => 1,
            < 120 => 2,
            _ => 4,
        };
}
