using System.Buffers;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>The models of a <see cref="DiscreteHmmMatcher"/>. A cost is −ln P for each frame. Thread-safe.</summary>
internal sealed class DiscreteHmmModels(Codebook codebook, HmmScoring scoring, DiscreteHmm[] words) : IWordModels
{
    private readonly int _states = words[0].States;
    private readonly LaneBlock[] _blocks = LaneBlock.Arrange(Array.ConvertAll(words, word => word.States));

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        int repeats = HmmStates.RepeatsFor(test.Count, _states);
        int[] symbols = [.. codebook.Quantize(test).SelectMany(symbol => Enumerable.Repeat(symbol, repeats))];
        if (scoring == HmmScoring.Viterbi)
        {
            ScoreBestPaths(symbols, wanted, costs);
        }
        else
        {
            ScoreAllPaths(symbols, wanted, costs);
        }
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(codebook.Codewords.Values.Span);
        foreach (DiscreteHmm word in words)
        {
            word.Write(writer);
        }
    }

    private void ScoreBestPaths(int[] symbols, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        foreach (LaneBlock block in _blocks)
        {
            block.Align(HmmStates.Viterbi, new Emissions(words, block, symbols), symbols.Length, wanted, costs);
        }

        for (int word = 0; word < words.Length; word++)
        {
            float exits = (float)(words[word].LogStay.Sum() - words[word].LogLeave.Sum());
            costs[word] += exits / symbols.Length;
        }
    }

    private void ScoreAllPaths(int[] symbols, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        double[] forward = ArrayPool<double>.Shared.Rent(symbols.Length * _states);
        for (int word = 0; word < words.Length; word++)
        {
            double logProbability = wanted[word] ? words[word].Forward(symbols, forward) : double.NegativeInfinity;
            costs[word] = (float)-logProbability / symbols.Length;
        }

        ArrayPool<double>.Shared.Return(forward);
    }

    /// <summary>Each frame pays for its symbol and for staying; the states' exits are added once at the end.</summary>
    private readonly struct Emissions(DiscreteHmm[] words, LaneBlock block, int[] symbols) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int lane = 0; lane < block.Members.Length; lane++)
            {
                DiscreteHmm word = words[block.Members[lane]];
                for (int row = 0; row < rows; row++)
                {
                    for (int column = 0; column < columns; column++)
                    {
                        int state = firstColumn + column;
                        double logProbability = word.LogEmission(symbols[firstRow + row], state) + word.LogStay[state];
                        costs[row * stride + column * Lanes.Count + lane] = (float)-logProbability;
                    }
                }
            }
        }
    }
}
