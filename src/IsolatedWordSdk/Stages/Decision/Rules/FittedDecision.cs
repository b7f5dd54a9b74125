using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// The default pipeline's rule. It weighs whether the speech resembles a command, holds all of it, and is speech at
/// all.
/// </summary>
/// <remarks>
/// The odds against a command are the sum of those of the tests, so the weakest decides. A recorded word is judged by
/// the matcher's costs, and a typed word or a sentence by its path through the search. The weights were fitted on speech
/// that the encoder never heard, and are saved in each model; docs/methods/decision.md lists the terms. Evidence that is not
/// from a phonetic encoder is left to <see cref="CalibratedDecision"/>. Thread-safe.
/// </remarks>
public sealed record FittedDecision : IDecisionRule
{
    private const double LargestWeight = 1000;

    private static readonly CalibratedDecision WithoutFit = new();

    /// <summary>The weight of each term, for a recorded word that must stand apart from other speech.</summary>
    public ImmutableArray<double> Weights
    {
        get;
        init => field = Check(value);
    } = Defaults.Weights;

    /// <summary>
    /// The weight of each term, for a recorded word inside running speech. In spotting, a word may pass by either.
    /// </summary>
    public ImmutableArray<double> SpottingWeights
    {
        get;
        init => field = Check(value);
    } = Defaults.SpottingWeights;

    /// <summary>
    /// The weights for a typed word or a sentence that must stand apart, by name. A name that is left out counts as 0.
    /// </summary>
    public IReadOnlyDictionary<string, double> PathWeights
    {
        get;
        init => field = Check(value);
    } = Defaults.PathWeights;

    /// <summary>
    /// The weights for a typed word or a sentence inside running speech. In spotting, it may pass by either.
    /// </summary>
    public IReadOnlyDictionary<string, double> SpottingPathWeights
    {
        get;
        init => field = Check(value);
    } = Defaults.SpottingPathWeights;

    /// <summary>What is added to the log odds of every command. The default is 0.5.</summary>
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

        double oddsAgainst = OddsAgainst(
            WordTerms.Measure(evidence, fit),
            Weights,
            SpottingWeights,
            evidence.IsSpotting
        );
        evidence.Share((float)(1 / (1 + oddsAgainst)), confidences);
    }

    /// <summary>Tells whether both have the same weights and bias.</summary>
    public bool Equals(FittedDecision? other) =>
        other is not null
        && Weights.SequenceEqual(other.Weights)
        && SpottingWeights.SequenceEqual(other.SpottingWeights)
        && PathWeights.SequenceEqual(other.PathWeights)
        && SpottingPathWeights.SequenceEqual(other.SpottingPathWeights)
        && Bias == other.Bias;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Weights[0], SpottingWeights[0], Bias);

    /// <summary>The odds that a path is no command at all.</summary>
    internal double OddsAgainst(PathFit fit, Surroundings around, bool isSpotting) =>
        OddsAgainst(
            PathTerms.Measure(fit, around),
            PathTerms.InOrder(PathWeights),
            PathTerms.InOrder(SpottingPathWeights),
            isSpotting
        );

    /// <summary>The odds that a rival was said and not the best path, which leads it by so much.</summary>
    internal double OddsOfRival(float lead) =>
        Math.Exp(-Math.Max(0, lead * PathWeights.GetValueOrDefault(PathTerms.RivalKey)));

    private static ImmutableArray<double> Check(ImmutableArray<double> weights, [CallerMemberName] string name = "")
    {
        int wanted = WordTerms.All.Length;
        return !weights.IsDefault && weights.Length == wanted && weights.All(IsUsable)
            ? weights
            : throw new ArgumentException(
                $"{name} must be {wanted} numbers from -{LargestWeight} to {LargestWeight}.",
                name
            );
    }

    private static ImmutableSortedDictionary<string, double> Check(
        IReadOnlyDictionary<string, double> weights,
        [CallerMemberName] string name = ""
    )
    {
        foreach ((string key, double weight) in Guard.NotNull(weights, name))
        {
            if (!PathTerms.Keys.Contains(key))
            {
                throw new ArgumentException(
                    $"{name} has no '{Excerpt.Of(key)}'. It has: {string.Join(", ", PathTerms.Keys)}.",
                    name
                );
            }

            if (!IsUsable(weight))
            {
                throw new ArgumentException(
                    $"'{Excerpt.Of(key)}' in {name} must be from -{LargestWeight} to {LargestWeight}, not {weight}.",
                    name
                );
            }
        }

        return weights.ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    private static bool IsUsable(double weight) => Math.Abs(weight) <= LargestWeight;

    private double OddsAgainst(
        LinearTests tests,
        ImmutableArray<double> apart,
        ImmutableArray<double> spotting,
        bool isSpotting
    )
    {
        double standingApart = tests.OddsAgainst(apart, Bias);
        return isSpotting ? Math.Min(standingApart, tests.OddsAgainst(spotting, Bias)) : standingApart;
    }

    private static class Defaults
    {
        public static readonly ImmutableArray<double> Weights = FittedWeights.OfWords.Apart;
        public static readonly ImmutableArray<double> SpottingWeights = FittedWeights.OfWords.Spotting;

        public static readonly ImmutableSortedDictionary<string, double> PathWeights = FittedWeights.OfPaths.ByKey(
            FittedWeights.OfPaths.Apart
        );
        public static readonly ImmutableSortedDictionary<string, double> SpottingPathWeights =
            FittedWeights.OfPaths.ByKey(FittedWeights.OfPaths.Spotting);
    }
}
