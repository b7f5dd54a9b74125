using System.Collections.Immutable;

namespace IsolatedWordSdk.Decision;

/// <summary>The terms by which <see cref="FittedDecision"/> asks whether a path is a command at all.</summary>
/// <remarks>Models save their weights by name. So a term may be added, but none may change its meaning.</remarks>
internal static class PathTerms
{
    /// <summary>The key of the weight that turns a lead over a rival into log odds.</summary>
    public const string RivalKey = "clear: lead over rival";

    private static readonly ImmutableArray<PathTerm> Measured =
    [
        .. Of(
            DecisionTest.Alike,
            ("bias", null, (_, _) => 1),
            ("recorded", null, (fit, _) => fit.Recorded),
            ("noise", null, (_, around) => around.Noise),
            ("sounds", Topics.Variety, (fit, _) => MathF.Log(fit.Sounds)),
            ("lead", Topics.FreeLoop, (fit, _) => fit.Lead),
            ("lead of takes", Topics.FreeLoop, (fit, _) => fit.Recorded * fit.Lead),
            ("worst word", Topics.WorstStretch, (fit, _) => fit.WorstWord),
            ("worst sound", Topics.WorstSound, (fit, _) => fit.WorstSound),
            ("next worst sound", Topics.WorstSound, (fit, _) => fit.NextWorstSound),
            ("loss at ends", Topics.WorstSound, (fit, _) => fit.LossAtEnds),
            ("clarity", Topics.Clarity, (fit, _) => fit.Clarity),
            ("entries", Topics.Choices, (fit, _) => fit.FirstChoices),
            ("choices", Topics.Choices, (fit, _) => fit.LaterChoices / fit.Sounds),
            ("speech before", Topics.Before, (_, around) => around.SpeechBefore),
            ("speech earlier", Topics.Before, (_, around) => around.SpeechEarlier),
            ("talk", Topics.Before, (_, around) => around.Talk),
            ("speech after", Topics.After, (_, around) => around.SpeechAfter),
            ("unexplained", Topics.Unexplained, (_, around) => around.Unexplained)
        ),
        .. Of(
            DecisionTest.Whole,
            ("bias", null, (_, _) => 1),
            ("recorded", null, (fit, _) => fit.Recorded),
            ("sounds", null, (fit, _) => MathF.Log(fit.Sounds)),
            ("worst word", Topics.WorstStretch, (fit, _) => fit.WorstWord),
            ("own takes", Topics.OwnTakes, (fit, _) => fit.OwnTakes),
            ("worst stretch", Topics.WorstStretch, (fit, _) => fit.WorstStretch),
            ("worst sound", Topics.WorstSound, (fit, _) => fit.WorstSound),
            ("lone wrong sound", Topics.WorstSound, (fit, _) => fit.WorstSound * Math.Max(0, fit.LeadOfRest))
        ),
        .. Of(
            DecisionTest.Spoken,
            ("bias", null, (_, _) => 1),
            ("not speech", Topics.Speech, (fit, _) => fit.NotSpeech)
        ),
    ];

    public static ImmutableArray<Term> All { get; } = ImmutableArray<Term>.CastUp(Measured);

    /// <summary>The keys of all the weights that a path needs.</summary>
    public static IEnumerable<string> Keys => All.Select(term => term.Key).Append(RivalKey);

    public static LinearTests Measure(PathFit fit, Surroundings around) =>
        new(All, [.. Measured.Select(term => term.Measure(fit, around))]);

    /// <summary>Some weights in the order of the terms. One that is missing is 0.</summary>
    public static ImmutableArray<double> InOrder(IReadOnlyDictionary<string, double> weights) =>
        [.. All.Select(term => weights.GetValueOrDefault(term.Key))];

    private static IEnumerable<PathTerm> Of(
        DecisionTest test,
        params (string Name, string? Topic, Func<PathFit, Surroundings, float> Measure)[] terms
    ) => terms.Select(term => new PathTerm(test, term.Name, term.Topic, term.Measure));

    private sealed record PathTerm(
        DecisionTest Test,
        string Name,
        string? Topic,
        Func<PathFit, Surroundings, float> Measure
    ) : Term(Test, Name, Topic);
}
