using System.Buffers;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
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

/// <summary>Quantises frames to symbols, and models each word by a left-to-right HMM trained by Baum-Welch (Mwangi 2.5.3). Thread-safe.</summary>
public sealed record DiscreteHmmMatcher : IMatcher, IStoredMatcher
{
    private const int Passes = 8;

    /// <summary>The codebook whose indices are the symbols. The default has 128 codewords.</summary>
    public CodebookDesign Codebook { get; init => field = Guard.NotNull(value); } = new() { Size = 128 };

    /// <summary>States in each word. The default is 6.</summary>
    public int States { get; init => field = Guard.InRange(value, 1, GaussianHmmMatcher.MostStates); } = 6;

    /// <summary>Forward or Viterbi scoring. The default is forward.</summary>
    public HmmScoring Scoring { get; init => field = Guard.Defined(value); }

    /// <summary>The share of each state's probability that is spread evenly, so that an unseen symbol is not fatal. The default is 0.05.</summary>
    public double Smoothing { get; init => field = Guard.InRange(value, 1e-9, 1); } = 0.05;

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        Codebook codebook = Guard.NotNull(takes, nameof(takes)).TrainCodebook(Codebook, cancellationToken);
        return new Models(codebook, Scoring, Parallelism.Map(takes.Words, word =>
            DiscreteHmm.Train([.. takes.Takes[word].Select(take => codebook.Quantize(take).ToArray())], States, codebook.Count, Passes, Smoothing), cancellationToken));
    }

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes)
    {
        var codebook = new Codebook(reader.ReadFrames(takes.Format), takes.Metric);
        DiscreteHmm[] words = [.. takes.Takes.Select(_ => DiscreteHmm.Read(reader, codebook.Count))];
        ModelReader.Require(words.All(word => word.States == States), "an HMM has the wrong number of states");
        return new Models(codebook, Scoring, words);
    }

    internal sealed class Models(Codebook codebook, HmmScoring scoring, DiscreteHmm[] words) : IStoredModels
    {
        private readonly int _states = words[0].States;
        private readonly LaneBlock[] _blocks = LaneBlock.Arrange(Array.ConvertAll(words, word => word.States));

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            // Every state needs a frame, so a word that is too short for that is slowed down.
            int[] symbols = [.. codebook.Quantize(test).SelectMany(symbol => Enumerable.Repeat(symbol, (_states + test.Count - 1) / test.Count))];
            foreach (LaneBlock block in scoring == HmmScoring.Viterbi ? _blocks : [])
            {
                block.Align(GaussianHmmModels.Viterbi, new Emissions(words, block, symbols), symbols.Length, wanted, costs);
            }

            double[] forward = ArrayPool<double>.Shared.Rent(symbols.Length * _states);
            for (int word = 0; word < words.Length; word++)
            {
                costs[word] = !wanted[word] ? float.PositiveInfinity
                    : scoring == HmmScoring.Viterbi ? costs[word] + (float)(words[word].LogStay.Sum() - words[word].LogLeave.Sum()) / symbols.Length
                    : (float)-words[word].Forward(symbols, forward) / symbols.Length;
            }

            ArrayPool<double>.Shared.Return(forward);
        }

        public void Write(ModelWriter writer)
        {
            writer.Write(codebook.Codewords.Values.Span);
            Array.ForEach(words, word => word.Write(writer));
        }
    }

    /// <summary>Each frame pays for its symbol and for staying; the states' exits are added once at the end.</summary>
    private readonly struct Emissions(DiscreteHmm[] words, LaneBlock block, int[] symbols) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int lane = 0; lane < block.Members.Length; lane++)
            {
                DiscreteHmm word = words[block.Members[lane]];
                for (int cell = 0; cell < rows * columns; cell++)
                {
                    (int row, int column) = Math.DivRem(cell, columns);
                    int state = firstColumn + column;
                    costs[row * stride + column * Lanes.Count + lane] = (float)-(word.LogEmissions[symbols[firstRow + row] * word.States + state] + word.LogStay[state]);
                }
            }
        }
    }
}
