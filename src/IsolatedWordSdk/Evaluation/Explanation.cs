using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Evaluation;

/// <summary>One kind of evidence about a clip.</summary>
/// <param name="Topic">What it tells about, in a few words.</param>
/// <param name="Effect">
/// About what it adds to the log odds, beside that of a usual command. Below 0, it counts against.
/// </param>
public readonly record struct Finding(string Topic, double Effect);

/// <summary>Why <see cref="FittedDecision"/> gave a clip its confidence. Immutable.</summary>
public sealed class Explanation
{
    private Explanation(Evidence evidence, WordFit fit, Model model, FittedDecision rule)
    {
        Word = model.Words[evidence.Best];
        Findings =
        [
            .. DecisionTerms
                .All.Zip(MeasureEffects(evidence, fit, rule))
                .Where(each => each.First.Topic is not null)
                .GroupBy(each => each.First.Topic!, (topic, own) => new Finding(topic, own.Sum(each => each.Second)))
                .OrderBy(finding => finding.Effect),
        ];
        WorstStretch = (evidence.Start + fit.WorstStart, evidence.Start + fit.WorstEnd);
        IsCounterExample = evidence.IsCounterExample;
    }

    /// <summary>The word that fits best, whether or not it is active.</summary>
    public string Word { get; }

    /// <summary>The evidence, with what counts most against the word first.</summary>
    public ImmutableArray<Finding> Findings { get; }

    /// <summary>Where the clip is least like the word's takes, from the start of the clip.</summary>
    public (TimeSpan Start, TimeSpan End) WorstStretch { get; }

    /// <summary>Whether a counter-example fits better, which rejects the clip whatever the findings are.</summary>
    public bool IsCounterExample { get; }

    /// <summary>The explanation, or null if nobody speaks or the recogniser has another rule or a grammar.</summary>
    public static Explanation? Of(Recognizer recognizer, AudioClip clip)
    {
        Model model = Guard.NotNull(recognizer, nameof(recognizer)).Model;
        if (model.Acceptance.Rule is not FittedDecision rule || model.Grammar is not null)
        {
            return null;
        }

        var observer = new Observer(model, rule);
        Recognizer observed = recognizer.With(model.WithRule(observer));
        RecognitionResult result = observed.Recognize(clip);
        return observer.Explanations.GetValueOrDefault((result.Start, result.End));
    }

    /// <summary>
    /// A term counts as far as its test is the cause of the doubt, so one that was passed easily blames nothing.
    /// </summary>
    private static double[] MeasureEffects(Evidence evidence, WordFit fit, FittedDecision rule)
    {
        float[] values = new float[DecisionTerms.All.Length];
        DecisionTerms.Measure(evidence, fit, values);
        double[] oddsAgainst = new double[DecisionTerms.Tests];
        rule.WriteOddsAgainst(values, rule.Weights, oddsAgainst);

        double EffectOf(DecisionTerm term, int index)
        {
            double shareOfDoubt = oddsAgainst[(int)term.Test] / oddsAgainst.Sum();
            return shareOfDoubt * rule.Weights[index] * (values[index] - FittedWeights.Usual[index]);
        }

        return [.. DecisionTerms.All.Select(EffectOf)];
    }

    /// <summary>Explains every stretch that the rule is asked about.</summary>
    private sealed class Observer(Model model, FittedDecision rule) : IDecisionRule
    {
        public Dictionary<(TimeSpan Start, TimeSpan End), Explanation> Explanations { get; } = [];

        public void Rate(Evidence evidence, Span<float> confidences)
        {
            rule.Rate(evidence, confidences);
            if (evidence.Fit is { } fit)
            {
                Explanations[(evidence.Start, evidence.Start + evidence.Duration)] = new Explanation(
                    evidence,
                    fit,
                    model,
                    rule
                );
            }
        }
    }
}
