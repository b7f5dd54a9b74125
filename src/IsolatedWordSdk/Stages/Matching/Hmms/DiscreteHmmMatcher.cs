using System.Buffers;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>Which paths through an HMM count towards a word's probability.</summary>
public enum HmmScoring
{
    /// <summary>All of them, by the forward algorithm.</summary>
    Forward,

    /// <summary>The likeliest alone.</summary>
    Viterbi,
}

/// <summary>
/// Quantises frames to symbols, and models each word by a left-to-right HMM trained by Baum-Welch (Mwangi 2.5.3).
/// Thread-safe.
/// </summary>
public sealed record DiscreteHmmMatcher : IMatcher
{
    private const int Passes = 8;

    /// <summary>The codebook whose indices are the symbols. The default has 128 codewords.</summary>
    public CodebookDesign Codebook
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { Size = 128 };

    /// <summary>States in each word. The default is 6.</summary>
    public int States
    {
        get;
        init => field = Guard.InRange(value, 1, HmmStates.Most);
    } = 6;

    /// <summary>Forward or Viterbi scoring. The default is forward.</summary>
    public HmmScoring Scoring
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// The share of each state's probability that is spread evenly, so that an unseen symbol is not fatal. The default
    /// is 0.05.
    /// </summary>
    public double Smoothing
    {
        get;
        init => field = Guard.InRange(value, 1e-9, 1);
    } = 0.05;

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        Codebook codebook = takes.TrainCodebook(Codebook, cancellationToken);

        DiscreteHmm TrainWord(int word)
        {
            int[][] symbols = [.. takes.Takes[word].Select(take => codebook.Quantize(take).ToArray())];
            return DiscreteHmm.Train(symbols, States, codebook.Count, Passes, Smoothing);
        }

        return new DiscreteHmmModels(codebook, Scoring, Parallelism.Map(takes.Words, TrainWord, cancellationToken));
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        Codebook codebook = reader.ReadCodebook(takes);
        DiscreteHmm[] words = takes.ForEachWord(_ => DiscreteHmm.Read(reader, codebook.Count));
        ModelReader.Require(words.All(word => word.States == States), "an HMM has the wrong number of states");
        return new DiscreteHmmModels(codebook, Scoring, words);
    }
}
