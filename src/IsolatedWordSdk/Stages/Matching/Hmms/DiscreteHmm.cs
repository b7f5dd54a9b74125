using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// A left-to-right HMM that emits symbols. A path begins in the first state and ends by leaving the last.
/// </summary>
/// <param name="Stay">For each state, the probability of staying in it.</param>
/// <param name="Emissions">The probability of each symbol, as [symbol][state].</param>
internal sealed record DiscreteHmm(float[] Stay, float[] Emissions)
{
    private const double LeastStay = 0.05;
    private const double MostStay = 0.999;

    /// <summary>A probability that is smaller than another by this natural logarithm adds nothing to it.</summary>
    private const double Negligible = 20;

    public int States => Stay.Length;

    public double[] LogStay => field ??= Array.ConvertAll(Stay, p => Math.Log(p));

    public double[] LogLeave => field ??= Array.ConvertAll(Stay, p => Math.Log(1 - p));

    private double[] LogEmissions => field ??= Array.ConvertAll(Emissions, p => Math.Log(p));

    public static DiscreteHmm Read(ModelReader reader, int symbols)
    {
        float[] stay = reader.ReadFloats(width: 1, HmmStates.Most);
        float[] emissions = reader.ReadFloats(stay.Length * symbols, mostRows: 1);
        bool areProbabilities = stay.All(p => p is > 0 and < 1) && emissions.All(p => p is > 0 and <= 1);
        ModelReader.Require(areProbabilities, "a probability is out of range");
        return new DiscreteHmm(stay, emissions);
    }

    /// <summary>
    /// Baum-Welch from an even division of each take. <paramref name="smoothing"/> is the share of each state's
    /// probability spread over all symbols.
    /// </summary>
    public static DiscreteHmm Train(int[][] takes, int states, int symbols, int passes, double smoothing)
    {
        int[] Lengthen(int[] take) => Array.ConvertAll(HmmStates.FramesFor(take.Length, states), t => take[t]);

        takes = Array.ConvertAll(takes, Lengthen);
        double[] counts = new double[symbols * states];
        foreach (int[] take in takes)
        {
            foreach ((int symbol, int state) in take.Zip(HmmStates.DivideEvenly(take.Length, states)))
            {
                counts[symbol * states + state]++;
            }
        }

        for (int pass = 0; pass < passes; pass++)
        {
            DiscreteHmm before = Estimate(counts, states, takes.Length, smoothing);
            Array.Clear(counts);
            foreach (int[] take in takes)
            {
                before.AddOccupancy(take, counts);
            }
        }

        return Estimate(counts, states, takes.Length, smoothing);
    }

    public void Write(ModelWriter writer)
    {
        writer.Write(Stay);
        writer.Write(Emissions);
    }

    /// <summary>
    /// ln P(symbols), summed over all paths. Writes the forward variables as logarithms, [frame][state], so nothing
    /// underflows.
    /// </summary>
    public double Forward(ReadOnlySpan<int> symbols, Span<double> forward)
    {
        forward[..States].Fill(double.NegativeInfinity);
        forward[0] = LogEmission(symbols[0], state: 0);
        for (int t = 1; t < symbols.Length; t++)
        {
            ReadOnlySpan<double> before = forward.Slice((t - 1) * States, States);
            for (int state = 0; state < States; state++)
            {
                double stayed = before[state] + LogStay[state];
                double entered = state == 0 ? double.NegativeInfinity : before[state - 1] + LogLeave[state - 1];
                forward[t * States + state] = Add(stayed, entered) + LogEmission(symbols[t], state);
            }
        }

        return forward[symbols.Length * States - 1] + LogLeave[^1];
    }

    public double LogEmission(int symbol, int state) => LogEmissions[symbol * States + state];

    /// <summary>ln(eᵃ + eᵇ).</summary>
    private static double Add(double a, double b)
    {
        double larger = Math.Max(a, b);
        double smaller = Math.Min(a, b);
        if (double.IsNegativeInfinity(smaller) || smaller < larger - Negligible)
        {
            return larger;
        }

        return larger + Math.Log(1 + Math.Exp(smaller - larger));
    }

    /// <summary>
    /// Every path leaves every state once, so the expected number of stays follows from the expected visits.
    /// </summary>
    private static DiscreteHmm Estimate(double[] counts, int states, int takes, double smoothing)
    {
        double[] visits = new double[states];
        for (int i = 0; i < counts.Length; i++)
        {
            visits[i % states] += counts[i];
        }

        double floor = smoothing * states / counts.Length;
        float ToStay(double visit) => (float)Math.Clamp(1 - takes / visit, LeastStay, MostStay);
        float ToEmission(double count, int i) =>
            (float)Math.Min(1, (1 - smoothing) * count / visits[i % states] + floor);

        return new DiscreteHmm([.. visits.Select(ToStay)], [.. counts.Select(ToEmission)]);
    }

    /// <summary>
    /// Adds the probability of being in each state at each frame to the count of that frame's symbol.
    /// </summary>
    private void AddOccupancy(int[] symbols, double[] counts)
    {
        double[] forward = new double[symbols.Length * States];
        double total = Forward(symbols, forward);

        double[] backward = new double[States];
        Array.Fill(backward, double.NegativeInfinity);
        backward[^1] = LogLeave[^1];
        for (int t = symbols.Length - 1; t >= 0; t--)
        {
            int symbol = symbols[t];
            for (int state = 0; state < States; state++)
            {
                counts[symbol * States + state] += Math.Exp(forward[t * States + state] + backward[state] - total);

                double staying = LogStay[state] + LogEmission(symbol, state) + backward[state];
                double leaving =
                    state == States - 1
                        ? double.NegativeInfinity
                        : LogLeave[state] + LogEmission(symbol, state + 1) + backward[state + 1];
                backward[state] = Add(staying, leaving);
            }
        }
    }
}
