using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Matching;

public class DiscreteHmmTests
{
    private const int SymbolCount = 3;

    private static readonly Codebook Symbols = new(Signals.Scalars(0, 1, 2), new Metric(FrameDistances.Absolute, 1));

    [Theory]
    [InlineData(HmmScoring.Forward)]
    [InlineData(HmmScoring.Viterbi)]
    public void The_cost_is_that_of_all_paths_or_of_the_best(HmmScoring scoring)
    {
        Check.Property(15, random =>
        {
            int states = random.Next(1, 5);
            DiscreteHmm[] words = Arrays.Of(18, _ => new DiscreteHmm(
                random.Shares(states),
                random.Shares(SymbolCount * states)
            ));
            int[] symbols = RandomSymbols(random, random.Next(4, 9));
            var models = new DiscreteHmmModels(Symbols, scoring, words);

            float[] costs = models.Costs(Signals.Scalars([.. symbols]), words.Length);

            Check.Near(words.Select(ExpectedCost), costs);

            double ExpectedCost(DiscreteHmm word)
            {
                IEnumerable<double> all = Paths(word, symbols).Select(path => path.Probability);
                double probability = scoring == HmmScoring.Forward ? all.Sum() : all.Max();
                return -Math.Log(probability) / symbols.Length;
            }
        });
    }

    [Fact]
    public void A_pass_of_Baum_Welch_gives_the_expected_counts_over_all_paths()
    {
        Check.Property(10, random =>
        {
            const int States = 3;
            const double LeastStay = 0.05;
            int[][] takes = [RandomSymbols(random, 8), RandomSymbols(random, 7)];
            DiscreteHmm before = DiscreteHmm.Train(takes, States, SymbolCount, passes: 0, smoothing: 1e-9);

            DiscreteHmm after = DiscreteHmm.Train(takes, States, SymbolCount, passes: 1, smoothing: 1e-9);

            double[][] counts = ExpectedCounts(before, takes);
            double[] visits = Arrays.Of(States, state => counts.Sum(ofSymbol => ofSymbol[state]));
            IEnumerable<double> emissions = counts.SelectMany(ofSymbol =>
                ofSymbol.Select((count, state) => count / visits[state])
            );
            Check.Near(emissions, after.Emissions);

            // Each take leaves each state once.
            Check.Near(visits.Select(frames => Math.Max(LeastStay, 1 - takes.Length / frames)), after.Stay);
        });
    }

    [Fact]
    public void Long_words_and_unseen_symbols_keep_a_finite_cost()
    {
        const int Length = 5000;
        DiscreteHmm hmm = DiscreteHmm.Train(
            [
                [0, 0, 0, 0],
            ],
            states: 1,
            symbols: 3,
            passes: 2,
            smoothing: 0.03
        );
        int[] unseen = Arrays.Of(Length, _ => 2);

        double logLikelihood = hmm.Forward(unseen, new double[Length]);

        // Each frame emits with a third of the smoothing. All stay with 3 chances in 4, but the last, which leaves.
        Check.Near(Length * Math.Log(0.01 * 0.75) + Math.Log(0.25 / 0.75), logLikelihood);
    }

    private static int[] RandomSymbols(Random random, int count) => Arrays.Of(count, _ => random.Next(SymbolCount));

    /// <summary>How often each symbol is expected to come from each state, by symbol and then by state.</summary>
    private static double[][] ExpectedCounts(DiscreteHmm hmm, int[][] takes)
    {
        double[][] counts = Arrays.Of(SymbolCount, _ => new double[hmm.States]);
        foreach (int[] take in takes)
        {
            StatePath[] paths = [.. Paths(hmm, take)];
            double total = paths.Sum(path => path.Probability);
            foreach (StatePath path in paths)
            {
                for (int t = 0; t < take.Length; t++)
                {
                    counts[take[t]][path.States[t]] += path.Probability / total;
                }
            }
        }

        return counts;
    }

    /// <summary>Every path that passes through all states, and leaves the last after the last frame.</summary>
    private static IEnumerable<StatePath> Paths(DiscreteHmm hmm, int[] symbols)
    {
        // Each bit says whether the path leaves its state after that frame.
        int lastFrame = 1 << (symbols.Length - 1);
        for (int leaves = lastFrame; leaves < 2 * lastFrame; leaves++)
        {
            if (int.PopCount(leaves) == hmm.States)
            {
                yield return Follow(hmm, symbols, leaves);
            }
        }
    }

    private static StatePath Follow(DiscreteHmm hmm, int[] symbols, int leaves)
    {
        int[] states = new int[symbols.Length];
        double probability = 1;
        int state = 0;
        for (int t = 0; t < symbols.Length; t++)
        {
            bool isLeaving = (leaves >> t & 1) == 1;
            double transition = isLeaving ? 1.0 - hmm.Stay[state] : hmm.Stay[state];
            probability *= hmm.Emissions[symbols[t] * hmm.States + state] * transition;
            states[t] = state;
            if (isLeaving)
            {
                state++;
            }
        }

        return new StatePath(states, probability);
    }

    private sealed record StatePath(int[] States, double Probability);
}
