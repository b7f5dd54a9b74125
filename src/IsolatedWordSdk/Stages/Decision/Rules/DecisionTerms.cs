using System.Collections.Immutable;

namespace IsolatedWordSdk.Decision;

/// <summary>What a word must pass in <see cref="FittedDecision"/>.</summary>
internal enum DecisionTest
{
    /// <summary>It sounds like the word, and like no other, and stands apart.</summary>
    Alike,

    /// <summary>No part of the word is missing or changed.</summary>
    Whole,

    /// <summary>It is speech.</summary>
    Spoken,
}

/// <summary>One number that a test weighs.</summary>
/// <param name="Test">Whose it is.</param>
/// <param name="Name">Its name in data/decision/weights.tsv.</param>
/// <param name="Topic">
/// What it tells about, for a person. Null if it only sets the level for this kind of enrolment.
/// </param>
/// <param name="Measure">Its value.</param>
internal sealed record DecisionTerm(DecisionTest Test, string Name, string? Topic, DecisionTerm.Meter Measure)
{
    public delegate float Meter(in Evidence evidence, in WordFit fit);
}

/// <summary>
/// The terms of <see cref="FittedDecision"/>. Saved weights lie in this order, so none may ever change.
/// </summary>
internal static class DecisionTerms
{
    public const int Tests = 3;

    private const string Sounds = "How near its sounds are to the takes'";
    private const string FreeLoop = "How much better other phones would fit";
    private const string Rivals = "How much worse the other words fit";
    private const string OwnTakes = "How it fits beside the word's own takes";
    private const string Duration = "How long it is beside the takes";
    private const string Variety = "How many sounds the word has";
    private const string Before = "Other speech before it";
    private const string After = "Other speech after it";
    private const string Unexplained = "Speech that the word leaves unexplained";
    private const string Worst = "Its worst stretch";
    private const string Speech = "How much of it is speech";

    /// <summary>Keeps the logarithm of a distance near 0 from weighing more than all else.</summary>
    private const float LeastDistance = 0.05f;

    /// <summary>A cost that is over about three times another, or under a third, tells no more.</summary>
    private const float MostMargin = 1.2f;

    /// <summary>How fast the next word ceases to be a rival as its margin grows.</summary>
    private const float RivalDecay = 8;

    public static ImmutableArray<DecisionTerm> All { get; } =
    [
        .. Of(
            DecisionTest.Alike,
            ("bias", null, (in _, in _) => 1),
            ("one word", null, (in evidence, in _) => evidence.Costs.Length == 1 ? 1 : 0),
            ("one take a word", null, (in evidence, in _) => evidence.OwnCost is null ? 1 : 0),
            ("one take", null, (in _, in fit) => fit.Spread is null ? 1 : 0),
            ("spelled", null, (in _, in fit) => fit.IsSpelled ? 1 : 0),
            ("noise", null, (in evidence, in _) => evidence.Surroundings.Noise),
            ("variety", Variety, (in _, in fit) => MathF.Log(1 + fit.Variety)),
            ("distance", Sounds, (in _, in fit) => fit.Distance),
            ("free loop", FreeLoop, (in _, in fit) => fit.FreeLoopLead),
            ("close rival", Rivals, (in evidence, in _) => CloseRival(evidence)),
            ("third word", Rivals, (in evidence, in _) => Margin(evidence, FindRunnersUp(evidence).Third)),
            ("own takes", OwnTakes, (in evidence, in _) => Margin(evidence, evidence.OwnCost)),
            ("shorter", Duration, (in _, in fit) => Math.Max(0, -MathF.Log(fit.DurationRatio))),
            ("longer", Duration, (in _, in fit) => Math.Max(0, MathF.Log(fit.DurationRatio))),
            ("speech before", Before, (in evidence, in _) => evidence.Surroundings.SpeechBefore),
            ("speech earlier", Before, (in evidence, in _) => evidence.Surroundings.SpeechEarlier),
            ("talk", Before, (in evidence, in _) => evidence.Surroundings.Talk),
            ("speech after", After, (in evidence, in _) => evidence.Surroundings.SpeechAfter),
            ("unexplained", Unexplained, (in evidence, in _) => evidence.Surroundings.Unexplained)
        ),
        .. Of(
            DecisionTest.Whole,
            ("bias", null, (in _, in _) => 1),
            ("one take", null, (in _, in fit) => fit.Spread is null ? 1 : 0),
            ("spelled", null, (in _, in fit) => fit.IsSpelled ? 1 : 0),
            ("spread", null, (in _, in fit) => fit.Spread is { } spread ? LogOf(spread) : 0),
            ("noise", null, (in evidence, in _) => evidence.Surroundings.Noise),
            ("worst stretch", Worst, (in _, in fit) => LogOf(fit.WorstStretch)),
            ("detailed distance", Worst, (in _, in fit) => LogOf(fit.DetailedDistance))
        ),
        .. Of(
            DecisionTest.Spoken,
            ("bias", null, (in _, in _) => 1),
            ("not speech", Speech, (in evidence, in _) => evidence.Surroundings.NotSpeech)
        ),
    ];

    /// <summary>Writes the value of each term.</summary>
    public static void Measure(in Evidence evidence, in WordFit fit, Span<float> values)
    {
        for (int term = 0; term < All.Length; term++)
        {
            values[term] = All[term].Measure(evidence, fit);
        }
    }

    private static IEnumerable<DecisionTerm> Of(
        DecisionTest test,
        params (string Name, string? Topic, DecisionTerm.Meter Measure)[] terms
    ) => terms.Select(term => new DecisionTerm(test, term.Name, term.Topic, term.Measure));

    private static float LogOf(float distance) => MathF.Log(LeastDistance + distance);

    /// <summary>
    /// How much worse than the best word's a cost is, as a logarithm. It is 0 for one that is not known.
    /// </summary>
    private static float Margin(in Evidence evidence, float? cost) =>
        cost is { } known && float.IsFinite(known) ? Math.Clamp(evidence.MarginOf(known), -MostMargin, MostMargin) : 0;

    /// <summary>From 1 if the next word fits as well as the best, to 0 if it is far behind.</summary>
    private static float CloseRival(in Evidence evidence) =>
        FindRunnersUp(evidence).Second is { } second ? MathF.Exp(-RivalDecay * Margin(evidence, second)) : 0;

    /// <summary>
    /// The next two costs. Where a word is lacking or was ruled out, the enrolment or the one before stands in.
    /// </summary>
    private static (float? Second, float? Third) FindRunnersUp(in Evidence evidence)
    {
        (float second, float third) = evidence.FindRunnersUp();
        float? next = float.IsFinite(second) ? second : evidence.RivalCost;
        return (next, float.IsFinite(third) ? third : next);
    }
}
