namespace IsolatedWordSdk.Decision;

/// <summary>The default rule: a logistic model of whether the best word is right, on ratios of costs.</summary>
/// <remarks>
/// No absolute cost enters, so the same weights serve any voice, vocabulary and matcher. docs/rejection.md gives the terms
/// and how the weights were fitted. Thread-safe.
/// </remarks>
public sealed record CalibratedDecision : IDecisionRule
{
    /// <summary>How fast confidence falls among the alternatives: a cost 10% higher is about a fifth as likely.</summary>
    private const float Sharpness = 16;

    private static readonly Weights OneVoice = new(Own: 3.4f, Second: 7, Third: 0, Background: 6.3f, Rival: -2.1f, Bias: -3.9f);
    private static readonly Weights ManyVoices = new(Own: 8, Second: 2.6f, Third: 3.7f, Background: 6.1f, Rival: -7.1f, Bias: -2.6f);
    private static readonly Weights OneTake = new(Own: 0, Second: 6.6f, Third: 0, Background: 7.7f, Rival: -0.6f, Bias: -5.7f);
    private static readonly Weights OneWord = new(Own: 5.3f, Second: 0, Third: 0, Background: 12.2f, Rival: 0, Bias: -3.3f);
    private static readonly Weights OneTakeOfOneWord = new(Own: 0, Second: 0, Third: 0, Background: 16, Rival: 0, Bias: -6.8f);

    /// <inheritdoc/>
    public void Rate(Evidence evidence, Span<float> confidences)
    {
        (float best, float second, float third, float total) = (evidence.Costs[evidence.Best], float.PositiveInfinity, float.PositiveInfinity, 0);
        for (int word = 0; word < confidences.Length; word++)
        {
            float cost = evidence.Costs[word];
            total += confidences[word] = MathF.Exp(-Sharpness * Margin(cost, best));
            (second, third) = word == evidence.Best ? (second, third) : (Math.Min(second, cost), Math.Min(third, Math.Max(second, cost)));
        }

        Weights margins = Measure(evidence, best, second, third);
        float logOdds = Math.Min(LogOddsOfFit(evidence, margins), LogOddsAgainstNearMiss(evidence, margins));
        float confidence = Math.Min(1 / (1 + MathF.Exp(-logOdds)), 1 / total);
        foreach (ref float share in confidences)
        {
            share *= confidence;
        }
    }

    /// <summary>How much worse than the best a cost is, as a logarithm.</summary>
    private static float Margin(float cost, float best) => MathF.Log((cost + 1e-9f) / (best + 1e-9f));

    private static Weights Measure(Evidence evidence, float best, float second, float third)
    {
        // Where a preselector has left one word standing, the enrolment says how far away the next usually is.
        float? next = float.IsFinite(second) ? second : evidence.RivalCost;

        // A matcher that ignores the order of frames has no background cost of its own.
        bool hasBackground = float.IsFinite(evidence.BackgroundCost) && Math.Abs(Margin(evidence.BackgroundCost, best)) > 1e-4f;
        return new Weights(
            Own: Margin(evidence.OwnCost ?? best, best),
            Second: Margin(next ?? best, best),
            Third: Margin(float.IsFinite(third) ? third : next ?? best, best),
            Background: Margin(hasBackground ? evidence.BackgroundCost : next ?? 2 * evidence.OwnCost ?? 2 * best, best),
            Rival: Margin(evidence.RivalCost ?? best, best),
            Bias: 1);
    }

    /// <summary>Words of one voice lie far apart for their spread, and words of many voices close. In between, the two models blend.</summary>
    private static float LogOddsOfFit(Evidence evidence, Weights margins) => (evidence.OwnCost, evidence.Costs.Length) switch
    {
        (null, 1) => OneTakeOfOneWord.Apply(margins),
        (null, _) => OneTake.Apply(margins),
        (_, 1) => OneWord.Apply(margins),
        _ => float.Lerp(ManyVoices.Apply(margins), OneVoice.Apply(margins), Math.Clamp((MathF.Log(evidence.Separation ?? 2) - 0.4f) / 0.2f, 0, 1)),
    };

    /// <summary>One wrong sound adds little to the mean cost of a long word, so a long word may stray less from its takes.</summary>
    private static float LogOddsAgainstNearMiss(Evidence evidence, Weights margins) => evidence.OwnCost is null
        ? float.PositiveInfinity
        : 12 * (margins.Own + Math.Clamp(0.88f - 0.68f * (float)evidence.Duration.TotalSeconds, 0.12f, 0.6f) + 0.14f * (margins.Background - margins.Second));

    /// <summary>One number for each term: the weights of a model, or the margins of an utterance.</summary>
    private readonly record struct Weights(float Own, float Second, float Third, float Background, float Rival, float Bias)
    {
        public float Apply(Weights margins) =>
            Own * margins.Own + Second * margins.Second + Third * margins.Third + Background * margins.Background + Rival * margins.Rival + Bias * margins.Bias;
    }
}
