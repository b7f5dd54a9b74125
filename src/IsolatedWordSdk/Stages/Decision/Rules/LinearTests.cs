using System.Collections.Immutable;
using System.Numerics.Tensors;

namespace IsolatedWordSdk.Decision;

/// <summary>What a command must pass in <see cref="FittedDecision"/>.</summary>
internal enum DecisionTest
{
    /// <summary>It sounds like the command, and stands apart.</summary>
    Alike,

    /// <summary>No part of the command is missing or changed.</summary>
    Whole,

    /// <summary>It is speech.</summary>
    Spoken,
}

/// <summary>One number that a test weighs.</summary>
/// <param name="Test">Whose it is.</param>
/// <param name="Name">Its name in the tables of data/decision.</param>
/// <param name="Topic">What it tells about, for a person. Null if it only sets the level for this kind of case.</param>
internal abstract record Term(DecisionTest Test, string Name, string? Topic)
{
    /// <summary>Its name among those of all tests, such as "whole: worst stretch".</summary>
    public string Key { get; } = $"{Test}: {Name}".ToLowerInvariant();
}

/// <summary>The evidence about one utterance, as the value of each of some terms.</summary>
/// <remarks>
/// Each test's log odds are a weighted sum of its terms. The odds against a command are the sum of those of the tests, so
/// the weakest decides.
/// </remarks>
internal sealed record LinearTests(ImmutableArray<Term> Terms, float[] Values)
{
    private const int Tests = 3;

    /// <summary>Keeps the odds finite and above 0, whatever the weights are.</summary>
    private const double MostLogOdds = 500;

    public double OddsAgainst(ImmutableArray<double> weights, double bias) =>
        TensorPrimitives.Sum(OddsOfEachTest(weights, bias));

    /// <summary>About what each term adds to the log odds, beside what it adds at its usual value.</summary>
    /// <remarks>A term counts as far as its test is the cause of the doubt, so one that was passed easily blames nothing.</remarks>
    public IEnumerable<(Term Term, double Effect)> MeasureEffects(
        ImmutableArray<double> weights,
        ImmutableArray<double> usual
    )
    {
        double[] oddsAgainst = OddsOfEachTest(weights, bias: 0);
        foreach ((int index, Term term) in Terms.Index())
        {
            double shareOfDoubt = oddsAgainst[(int)term.Test] / oddsAgainst.Sum();
            yield return (term, shareOfDoubt * weights[index] * (Values[index] - usual[index]));
        }
    }

    private double[] OddsOfEachTest(ImmutableArray<double> weights, double bias)
    {
        double[] logOdds = new double[Tests];
        for (int index = 0; index < Values.Length; index++)
        {
            logOdds[(int)Terms[index].Test] += weights[index] * Values[index];
        }

        return Array.ConvertAll(logOdds, own => Math.Exp(-Math.Clamp(own + bias, -MostLogOdds, MostLogOdds)));
    }
}
