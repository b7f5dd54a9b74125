using System.Collections.Immutable;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// The default pipeline's rule: a word must be alike, whole and spoken, by three linear tests of the evidence.
/// </summary>
/// <remarks>
/// The odds against a word are the sum of those of the tests, so the weakest decides. The weights were fitted on speech
/// that the encoder never heard, and are saved in each model; docs/rejection.md lists the terms. Evidence that is not
/// from a phonetic encoder is left to <see cref="CalibratedDecision"/>. Thread-safe.
/// </remarks>
public sealed record FittedDecision : IDecisionRule
{
    private const double LargestWeight = 1000;

    /// <summary>Keeps the odds finite and above 0, whatever the weights are.</summary>
    private const double MostLogOdds = 500;

    private static readonly CalibratedDecision WithoutFit = new();

    /// <summary>The weight of each term, for a word that must stand apart from other speech.</summary>
    public ImmutableArray<double> Weights
    {
        get;
        init => field = Check(value);
    } = FittedWeights.Apart;

    /// <summary>The same for a word inside running speech. In spotting, a word may pass by either.</summary>
    public ImmutableArray<double> SpottingWeights
    {
        get;
        init => field = Check(value);
    } = FittedWeights.Spotting;

    /// <summary>What is added to the log odds of every word. The default is 0.5.</summary>
    public double Bias
    {
        get;
        init => field = Guard.InRange(value, -20, 20);
    } = 0.5;

    bool IDecisionRule.UsesBackground => false;

    /// <inheritdoc/>
    public void Rate(Evidence evidence, Span<float> confidences)
    {
        if (evidence.Fit is not { } fit)
        {
            WithoutFit.Rate(evidence, confidences);
            return;
        }

        Span<float> terms = stackalloc float[DecisionTerms.All.Length];
        DecisionTerms.Measure(evidence, fit, terms);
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

    /// <summary>Writes each test's odds against a word.</summary>
    internal void WriteOddsAgainst(ReadOnlySpan<float> terms, ImmutableArray<double> weights, Span<double> ofTests)
    {
        ofTests.Fill(Bias);
        for (int term = 0; term < terms.Length; term++)
        {
            ofTests[(int)DecisionTerms.All[term].Test] += weights[term] * terms[term];
        }

        foreach (ref double logOdds in ofTests)
        {
            logOdds = Math.Exp(-Math.Clamp(logOdds, -MostLogOdds, MostLogOdds));
        }
    }

    private static ImmutableArray<double> Check(ImmutableArray<double> weights, [CallerMemberName] string name = "")
    {
        int wanted = DecisionTerms.All.Length;
        bool isUsable =
            !weights.IsDefault && weights.Length == wanted && weights.All(weight => Math.Abs(weight) <= LargestWeight);
        return isUsable
            ? weights
            : throw new ArgumentException(
                $"{name} must be {wanted} numbers from -{LargestWeight} to {LargestWeight}.",
                name
            );
    }

    private double OddsAgainst(ReadOnlySpan<float> terms, ImmutableArray<double> weights)
    {
        Span<double> ofTests = stackalloc double[DecisionTerms.Tests];
        WriteOddsAgainst(terms, weights, ofTests);
        return TensorPrimitives.Sum<double>(ofTests);
    }
}
