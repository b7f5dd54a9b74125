using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Matching;

/// <summary>A left-to-right HMM that emits symbols. A path begins in the first state and ends by leaving the last.</summary>
/// <param name="Stay">For each state, the probability of staying in it.</param>
/// <param name="Emissions">The probability of each symbol, as [symbol][state].</param>
internal sealed record DiscreteHmm(float[] Stay, float[] Emissions)
{
    public int States => Stay.Length;

    public double[] LogStay => field ??= Array.ConvertAll(Stay, p => Math.Log(p));

    public double[] LogLeave => field ??= Array.ConvertAll(Stay, p => Math.Log(1 - p));

    public double[] LogEmissions => field ??= Array.ConvertAll(Emissions, p => Math.Log(p));

    public static DiscreteHmm Read(ModelReader reader, int symbols)
    {
        float[] stay = reader.ReadFloats(1, GaussianHmmMatcher.MostStates);
        var hmm = new DiscreteHmm(stay, reader.ReadFloats(stay.Length * symbols, 1));
        ModelReader.Require(stay.All(p => p is > 0 and < 1) && hmm.Emissions.All(p => p is > 0 and <= 1), "a probability is out of range");
        return hmm;
    }

    /// <summary>Baum-Welch from an even division of each take. <paramref name="smoothing"/> is the share of each state's probability spread over all symbols.</summary>
    public static DiscreteHmm Train(int[][] takes, int states, int symbols, int passes, double smoothing)
    {
        takes = Array.ConvertAll(takes, take => take.Length >= states ? take : [.. Enumerable.Range(0, states).Select(s => take[s * take.Length / states])]);
        double[] counts = new double[symbols * states];
        foreach ((int symbol, int state) in takes.SelectMany(take => take.Select((symbol, t) => (symbol, t * states / take.Length))))
        {
            counts[symbol * states + state]++;
        }

        for (int pass = 0; pass < passes; pass++)
        {
            DiscreteHmm before = Estimate(counts, states, takes.Length, smoothing);
            Array.Clear(counts);
            Array.ForEach(takes, take => before.AddOccupancy(take, counts));
        }

        return Estimate(counts, states, takes.Length, smoothing);
    }

    public void Write(ModelWriter writer)
    {
        writer.Write(Stay);
        writer.Write(Emissions);
    }

    /// <summary>ln P(symbols), summed over all paths. Writes the forward variables as logarithms, [frame][state], so nothing underflows.</summary>
    public double Forward(ReadOnlySpan<int> symbols, Span<double> forward)
    {
        for (int t = 0; t < symbols.Length; t++)
        {
            for (int state = 0; state < States; state++)
            {
                double arrival = t == 0 ? state == 0 ? 0 : double.NegativeInfinity : Add(
                    forward[(t - 1) * States + state] + LogStay[state],
                    state == 0 ? double.NegativeInfinity : forward[(t - 1) * States + state - 1] + LogLeave[state - 1]);
                forward[t * States + state] = arrival + LogEmissions[symbols[t] * States + state];
            }
        }

        return forward[symbols.Length * States - 1] + LogLeave[^1];
    }

    private static double Add(double a, double b) => Math.Min(a, b) < Math.Max(a, b) - 20 || double.IsNegativeInfinity(a + b) ? Math.Max(a, b) : Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    /// <summary>Every path leaves every state once, so the expected number of stays follows from the expected visits.</summary>
    private static DiscreteHmm Estimate(double[] counts, int states, int takes, double smoothing)
    {
        double[] visits = [.. Enumerable.Range(0, states).Select(state => counts.Where((_, i) => i % states == state).Sum())];
        return new DiscreteHmm(
            [.. visits.Select(visit => (float)Math.Clamp(1 - takes / visit, 0.05, 0.999))],
            [.. counts.Select((count, i) => (float)Math.Min(1, (1 - smoothing) * count / visits[i % states] + smoothing * states / counts.Length))]);
    }

    /// <summary>Adds the probability of being in each state at each frame to the count of that frame's symbol.</summary>
    private void AddOccupancy(int[] symbols, double[] counts)
    {
        double[] forward = new double[symbols.Length * States], backward = new double[States];
        double total = Forward(symbols, forward);
        Array.Fill(backward, double.NegativeInfinity);
        backward[^1] = LogLeave[^1];
        for (int t = symbols.Length - 1; t >= 0; t--)
        {
            int emission = symbols[t] * States;
            for (int state = 0; state < States; state++)
            {
                counts[emission + state] += Math.Exp(forward[t * States + state] + backward[state] - total);
                backward[state] = Add(
                    LogStay[state] + LogEmissions[emission + state] + backward[state],
                    state == States - 1 ? double.NegativeInfinity : LogLeave[state] + LogEmissions[emission + state + 1] + backward[state + 1]);
            }
        }
    }
}
