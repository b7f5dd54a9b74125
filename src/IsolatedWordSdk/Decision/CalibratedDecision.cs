namespace IsolatedWordSdk.Decision;

/// <summary>The default rule: a logistic model of whether the best word is right, on ratios of costs.</summary>
/// <remarks>
/// No absolute cost enters, so one set of weights serves any voice, vocabulary and matcher. docs/rejection.md gives the
/// terms and how the weights were fitted. Thread-safe.
/// </remarks>
public sealed record CalibratedDecision : IDecisionRule
{
    /// <summary>How fast confidence falls among the alternatives: a cost 10% higher is about a fifth as likely.</summary>
    private const float Sharpness = 16;

    /// <inheritdoc/>
    public void Rate(Evidence evidence, Span<float> confidences)
    {
        float best = evidence.Costs[evidence.Best], runnerUp = float.PositiveInfinity, total = 0;
        for (int word = 0; word < confidences.Length; word++)
        {
            total += confidences[word] = MathF.Exp(-Sharpness * Margin(evidence.Costs[word], best));
            runnerUp = word == evidence.Best ? runnerUp : Math.Min(runnerUp, evidence.Costs[word]);
        }

        float logOdds = Math.Min(LogOddsOfFit(evidence, best, runnerUp), LogOddsAgainstNearMiss(evidence, best));
        float confidence = Math.Min(1 / (1 + MathF.Exp(-logOdds)), 1 / total);
        foreach (ref float share in confidences)
        {
            share *= confidence;
        }
    }

    /// <summary>How much worse than the best a cost is, as a logarithm.</summary>
    private static float Margin(float cost, float best) => MathF.Log((cost + 1e-9f) / (best + 1e-9f));

    private static float LogOddsOfFit(Evidence evidence, float best, float runnerUp)
    {
        // Where a preselector has left one word standing, the enrolment says how far away the next usually is.
        float? next = float.IsFinite(runnerUp) ? runnerUp : evidence.RivalCost;

        // A matcher that ignores the order of frames has no background cost of its own.
        bool hasBackground = float.IsFinite(evidence.BackgroundCost) && Math.Abs(Margin(evidence.BackgroundCost, best)) > 1e-4f;
        float background = hasBackground ? evidence.BackgroundCost : next ?? 2 * evidence.OwnCost ?? 2 * best;

        (float own, float second, float backwards, float rival, float bias) = (evidence.OwnCost, next) switch
        {
            (not null, not null) => (4.8f, 8f, 4.2f, -2.5f, -2.4f),
            (null, not null) => (0, 7.5f, 4.5f, 1f, -4.7f),
            (not null, null) => (5.6f, 0, 11.2f, 0, -3.5f),
            (null, null) => (0, 0, 12f, 0, -5.5f),
        };
        return bias
            + own * Margin(evidence.OwnCost ?? best, best)
            + second * Margin(next ?? best, best)
            + backwards * Margin(background, best)
            + rival * Margin(evidence.RivalCost ?? best, best);
    }

    /// <summary>One wrong sound adds little to the mean cost of a long word, so a long word may stray less from its takes.</summary>
    private static float LogOddsAgainstNearMiss(Evidence evidence, float best) => evidence.OwnCost is { } own
        ? 12 * (Math.Clamp(1 - 1.3f * (float)evidence.Duration.TotalSeconds, 0.12f, 0.6f) + Margin(own, best))
        : float.PositiveInfinity;
}
