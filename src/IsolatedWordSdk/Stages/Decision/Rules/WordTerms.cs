using System.Collections.Immutable;

namespace IsolatedWordSdk.Decision;

/// <summary>The terms by which <see cref="FittedDecision"/> judges a word that a matcher has scored.</summary>
/// <remarks>Saved weights lie in this order, so none may ever change.</remarks>
internal static class WordTerms
{
    /// <summary>Keeps the logarithm of a distance near 0 from weighing more than all else.</summary>
    private const float LeastDistance = 0.05f;

    /// <summary>A cost that is over about three times another, or under a third, tells no more.</summary>
    private const float MostMargin = 1.2f;

    /// <summary>How fast the next word ceases to be a rival as its margin grows.</summary>
    private const float RivalDecay = 8;

    private static readonly ImmutableArray<WordTerm> Measured =
    [
        .. Of(
            DecisionTest.Alike,
            ("bias", null, (in _, in _) => 1),
            ("one word", null, (in evidence, in _) => evidence.Costs.Length == 1 ? 1 : 0),
            ("one take a word", null, (in evidence, in _) => evidence.OwnCost is null ? 1 : 0),
            ("one take", null, (in _, in fit) => fit.Spread is null ? 1 : 0),
            ("spelled", null, (in _, in fit) => fit.IsSpelled ? 1 : 0),
            ("noise", null, (in evidence, in _) => evidence.Surroundings.Noise),
            ("variety", Topics.Variety, (in _, in fit) => MathF.Log(1 + fit.Variety)),
            ("distance", Topics.Sounds, (in _, in fit) => fit.Distance),
            ("free loop", Topics.FreeLoop, (in _, in fit) => fit.FreeLoopLead),
            ("close rival", Topics.Rivals, (in evidence, in _) => CloseRival(evidence)),
            ("third word", Topics.Rivals, (in evidence, in _) => Margin(evidence, FindRunnersUp(evidence).Third)),
            ("own takes", Topics.OwnTakes, (in evidence, in _) => Margin(evidence, evidence.OwnCost)),
            ("shorter", Topics.Duration, (in _, in fit) => Math.Max(0, -MathF.Log(fit.DurationRatio))),
            ("longer", Topics.Duration, (in _, in fit) => Math.Max(0, MathF.Log(fit.DurationRatio))),
            ("speech before", Topics.Before, (in evidence, in _) => evidence.Surroundings.SpeechBefore),
            ("speech earlier", Topics.Before, (in evidence, in _) => evidence.Surroundings.SpeechEarlier),
            ("talk", Topics.Before, (in evidence, in _) => evidence.Surroundings.Talk),
            ("speech after", Topics.After, (in evidence, in _) => evidence.Surroundings.SpeechAfter),
            ("unexplained", Topics.Unexplained, (in evidence, in _) => evidence.Surroundings.Unexplained)
        ),
        .. Of(
            DecisionTest.Whole,
            ("bias", null, (in _, in _) => 1),
            ("one take", null, (in _, in fit) => fit.Spread is null ? 1 : 0),
            ("spelled", null, (in _, in fit) => fit.IsSpelled ? 1 : 0),
            ("spread", null, (in _, in fit) => fit.Spread is { } spread ? LogOf(spread) : 0),
            ("noise", null, (in evidence, in _) => evidence.Surroundings.Noise),
            ("worst stretch", Topics.WorstStretch, (in _, in fit) => LogOf(fit.WorstStretch)),
            ("detailed distance", Topics.WorstStretch, (in _, in fit) => LogOf(fit.DetailedDistance))
        ),
        .. Of(
            DecisionTest.Spoken,
            ("bias", null, (in _, in _) => 1),
            ("not speech", Topics.Speech, (in evidence, in _) => evidence.Surroundings.NotSpeech)
        ),
    ];

    private delegate float Meter(in Evidence evidence, in WordFit fit);

    public static ImmutableArray<Term> All { get; } = ImmutableArray<Term>.CastUp(Measured);

    public static LinearTests Measure(in Evidence evidence, in WordFit fit)
    {
        float[] values = new float[Measured.Length];
        for (int term = 0; term < values.Length; term++)
        {
            values[term] = Measured[term].Measure(evidence, fit);
        }

        return new LinearTests(All, values);
    }

    private static IEnumerable<WordTerm> Of(
        DecisionTest test,
        params (string Name, string? Topic, Meter Measure)[] terms
    ) => terms.Select(term => new WordTerm(test, term.Name, term.Topic, term.Measure));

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

    private sealed record WordTerm(DecisionTest Test, string Name, string? Topic, Meter Measure)
        : Term(Test, Name, Topic);
}
