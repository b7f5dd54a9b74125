using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Tests.Matching;

public class DiscreteHmmTests
{
    private static readonly Codebook Symbols = new(Signals.Sequence(1, 0, 1, 2), new Metric(FrameDistances.Absolute, 1));

    [Theory]
    [InlineData(HmmScoring.Forward)]
    [InlineData(HmmScoring.Viterbi)]
    public void The_cost_is_that_of_all_paths_or_of_the_best(HmmScoring scoring) => Check.Property(15, random =>
    {
        int states = random.Next(1, 5);
        float[] Shares(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.1f + 0.8f * random.NextSingle())];
        DiscreteHmm[] words = [.. Enumerable.Range(0, 18).Select(_ => new DiscreteHmm(Shares(states), Shares(3 * states)))];
        int[] symbols = RandomSymbols(random, random.Next(4, 9));

        float[] costs = new DiscreteHmmMatcher.Models(Symbols, scoring, words).Costs(Signals.Sequence(1, [.. symbols.Select(symbol => (float)symbol)]), 18);

        Check.Near(words.Select(word => Paths(word, symbols).Select(path => path.Probability)).Select(all => -Math.Log(scoring == HmmScoring.Forward ? all.Sum() : all.Max()) / symbols.Length), costs);
    });

    [Fact]
    public void A_pass_of_Baum_Welch_gives_the_expected_counts_over_all_paths() => Check.Property(10, random =>
    {
        int[][] takes = [RandomSymbols(random, 8), RandomSymbols(random, 7)];
        DiscreteHmm before = DiscreteHmm.Train(takes, 3, 3, passes: 0, 1e-9), after = DiscreteHmm.Train(takes, 3, 3, passes: 1, 1e-9);
        double Expected(Func<int, int, bool> counts) => takes.Sum(take =>
            Paths(before, take).Sum(path => path.Probability * path.States.Where((state, t) => counts(state, take[t])).Count()) / Paths(before, take).Sum(path => path.Probability));

        Check.Near(Enumerable.Range(0, 9).Select(i => Expected((state, symbol) => state == i % 3 && symbol == i / 3) / Expected((state, _) => state == i % 3)), after.Emissions);
        Check.Near(Enumerable.Range(0, 3).Select(i => Math.Max(0.05, 1 - 2 / Expected((state, _) => state == i))), after.Stay);
    });

    [Fact]
    public void Long_words_and_unseen_symbols_keep_a_finite_cost()
    {
        DiscreteHmm hmm = DiscreteHmm.Train([[0, 0, 0, 0]], states: 1, symbols: 3, passes: 2, smoothing: 0.03);
        Check.Near(5000 * Math.Log(0.01 * 0.75) + Math.Log(0.25 / 0.75), hmm.Forward([.. Enumerable.Repeat(2, 5000)], new double[5000]));
    }

    private static int[] RandomSymbols(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(3))];

    /// <summary>Each bit says whether the path leaves its state after that frame.</summary>
    private static IEnumerable<(int[] States, double Probability)> Paths(DiscreteHmm hmm, int[] symbols) =>
        from leaves in Enumerable.Range(1 << (symbols.Length - 1), 1 << (symbols.Length - 1))
        where int.PopCount(leaves) == hmm.States
        let states = symbols.Select((_, t) => int.PopCount(leaves & ((1 << t) - 1))).ToArray()
        select (states, states.Select((state, t) => hmm.Emissions[symbols[t] * hmm.States + state] * ((leaves >> t & 1) == 1 ? 1.0 - hmm.Stay[state] : hmm.Stay[state])).Aggregate((a, b) => a * b));
}
