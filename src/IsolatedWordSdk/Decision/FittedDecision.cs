using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>The default pipeline's rule: a word must be alike, whole and spoken, by three linear tests of the evidence.</summary>
/// <remarks>
/// The odds against a word are the sum of those of the tests, so the weakest decides. The weights were fitted on speech
/// that the encoder never heard, and are saved in each model; docs/rejection.md lists the terms. Evidence that is not
/// from a phonetic encoder is left to <see cref="CalibratedDecision"/>. Thread-safe.
/// </remarks>
public sealed record FittedDecision : IDecisionRule
{
    private const int Tests = 3;
    private const double LargestWeight = 1000;

    private static readonly CalibratedDecision WithoutFit = new();

    /// <summary>The weight of each term, for a word that must stand apart from other speech.</summary>
    public ImmutableArray<double> Weights { get; init => field = Check(value); } = FittedWeights.Apart;

    /// <summary>The same for a word inside running speech. In spotting, a word may pass by either.</summary>
    public ImmutableArray<double> SpottingWeights { get; init => field = Check(value); } = FittedWeights.Spotting;

    /// <summary>What is added to the log odds of every word. The default is 0.3.</summary>
    public double Bias { get; init => field = Guard.InRange(value, -20, 20); } = 0.3;

    /// <inheritdoc/>
    public void Rate(Evidence evidence, Span<float> confidences)
    {
        if (evidence.Fit is not { } fit)
        {
            WithoutFit.Rate(evidence, confidences);
            return;
        }

        Span<float> terms = stackalloc float[DecisionTerms.All.Length];
        for (int term = 0; term < terms.Length; term++)
        {
            terms[term] = DecisionTerms.All[term].Measure(evidence, fit);
        }

        double oddsAgainst = OddsAgainst(terms, Weights);
        if (evidence.IsSpotting)
        {
            oddsAgainst = Math.Min(oddsAgainst, OddsAgainst(terms, SpottingWeights));
        }

        evidence.Share((float)(1 / (1 + oddsAgainst)), confidences);
    }

    /// <summary>Whether both have the same weights and bias.</summary>
    public bool Equals(FittedDecision? other) =>
        other is not null
        && Weights.SequenceEqual(other.Weights)
        && SpottingWeights.SequenceEqual(other.SpottingWeights)
        && Bias == other.Bias;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Weights[0], SpottingWeights[0], Bias);

    private static ImmutableArray<double> Check(ImmutableArray<double> weights, [CallerMemberName] string name = "")
    {
        int wanted = DecisionTerms.All.Length;
        bool isUsable = !weights.IsDefault && weights.Length == wanted && weights.All(weight => Math.Abs(weight) <= LargestWeight);
        return isUsable
            ? weights
            : throw new ArgumentException($"{name} must be {wanted} numbers from -{LargestWeight} to {LargestWeight}.", name);
    }

    private double OddsAgainst(ReadOnlySpan<float> terms, ImmutableArray<double> weights)
    {
        Span<double> logOdds = stackalloc double[Tests];
        logOdds.Fill(Bias);
        for (int term = 0; term < terms.Length; term++)
        {
            logOdds[(int)DecisionTerms.All[term].Test] += weights[term] * terms[term];
        }

        double against = 0;
        foreach (double ofTest in logOdds)
        {
            against += Math.Exp(-ofTest);
        }

        return against;
    }
}
