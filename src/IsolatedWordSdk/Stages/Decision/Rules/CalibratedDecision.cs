namespace IsolatedWordSdk.Decision;

/// <summary>
/// The rule for any pipeline: a logistic model of whether the best word is right, on ratios of costs.
/// </summary>
/// <remarks>
/// No absolute cost enters, so the same weights serve any front end, distance and matcher. It judges for the papers'
/// presets and for models of format 1, and its weights never change. docs/methods/decision.md gives the terms. Thread-safe.
/// </remarks>
public sealed record CalibratedDecision : IDecisionRule
{
    /// <summary>A background cost that is this near the best, as a logarithm, is the same cost.</summary>
    private const float SameCost = 1e-4f;

    /// <summary>With nothing else to go by, another word is taken to cost this many times a word's own.</summary>
    private const float UsualSeparation = 2;

    // As the logarithm of the separation rises from here by this much, the weights for one voice take over.
    private const float BlendStart = 0.4f;
    private const float BlendWidth = 0.2f;

    // How far a word may stray from its takes, as a logarithm: less with each second, and within limits.
    private const float AllowanceAtStart = 0.88f;
    private const float AllowanceLostInSecond = 0.68f;
    private const float LeastAllowance = 0.12f;
    private const float MostAllowance = 0.6f;

    // The weights of the test against near misses.
    private const float NearMissSteepness = 12;
    private const float NearMissBackground = 0.14f;

    private static readonly Weights OneVoice = new(
        Own: 3.4f,
        Second: 7,
        Third: 0,
        Background: 6.3f,
        Rival: -2.1f,
        Bias: -3.9f
    );
    private static readonly Weights ManyVoices = new(
        Own: 8,
        Second: 2.6f,
        Third: 3.7f,
        Background: 6.1f,
        Rival: -7.1f,
        Bias: -2.6f
    );
    private static readonly Weights OneTake = new(
        Own: 0,
        Second: 6.6f,
        Third: 0,
        Background: 7.7f,
        Rival: -0.6f,
        Bias: -5.7f
    );
    private static readonly Weights OneWord = new(
        Own: 5.3f,
        Second: 0,
        Third: 0,
        Background: 12.2f,
        Rival: 0,
        Bias: -3.3f
    );
    private static readonly Weights OneTakeOfOneWord = new(
        Own: 0,
        Second: 0,
        Third: 0,
        Background: 16,
        Rival: 0,
        Bias: -6.8f
    );

    /// <inheritdoc/>
    public void Rate(Evidence evidence, Span<float> confidences)
    {
        Weights margins = Measure(evidence);
        float logOdds = Math.Min(LogOddsOfFit(evidence, margins), LogOddsAgainstNearMiss(evidence, margins));
        evidence.Share(1 / (1 + MathF.Exp(-logOdds)), confidences);
    }

    private static Weights Measure(Evidence evidence)
    {
        float best = evidence.Costs[evidence.Best];
        (float second, float third) = evidence.FindRunnersUp();

        // Where a preselector has left one word standing, the enrolment says how far away the next usually is.
        float? next = float.IsFinite(second) ? second : evidence.RivalCost;

        // A matcher that ignores the order of frames has no background cost of its own.
        float background = evidence.BackgroundCost;
        bool hasBackground = float.IsFinite(background) && Math.Abs(evidence.MarginOf(background)) > SameCost;
        float own = evidence.OwnCost ?? best;
        return new Weights(
            Own: evidence.MarginOf(own),
            Second: evidence.MarginOf(next ?? best),
            Third: evidence.MarginOf(float.IsFinite(third) ? third : next ?? best),
            Background: evidence.MarginOf(hasBackground ? background : next ?? UsualSeparation * own),
            Rival: evidence.MarginOf(evidence.RivalCost ?? best),
            Bias: 1
        );
    }

    /// <summary>
    /// Words of one voice lie far apart for their spread, and words of many voices close. In between, the two models
    /// blend.
    /// </summary>
    private static float LogOddsOfFit(Evidence evidence, Weights margins) =>
        (evidence.OwnCost, evidence.Costs.Length) switch
        {
            (null, 1) => OneTakeOfOneWord.Apply(margins),
            (null, _) => OneTake.Apply(margins),
            (_, 1) => OneWord.Apply(margins),
            _ => float.Lerp(ManyVoices.Apply(margins), OneVoice.Apply(margins), ShareOfOneVoice(evidence)),
        };

    private static float ShareOfOneVoice(Evidence evidence)
    {
        float separation = MathF.Log(evidence.Separation ?? UsualSeparation);
        return Math.Clamp((separation - BlendStart) / BlendWidth, 0, 1);
    }

    /// <summary>
    /// One wrong sound adds little to the mean cost of a long word, so a long word may stray less from its takes.
    /// </summary>
    private static float LogOddsAgainstNearMiss(Evidence evidence, Weights margins)
    {
        if (evidence.OwnCost is null)
        {
            return float.PositiveInfinity;
        }

        float seconds = (float)evidence.Duration.TotalSeconds;
        float allowance = Math.Clamp(AllowanceAtStart - AllowanceLostInSecond * seconds, LeastAllowance, MostAllowance);
        float backgroundLead = margins.Background - margins.Second;
        return NearMissSteepness * (margins.Own + allowance + NearMissBackground * backgroundLead);
    }

    /// <summary>One number for each term: the weights of a model, or the margins of an utterance.</summary>
    private readonly record struct Weights(
        float Own,
        float Second,
        float Third,
        float Background,
        float Rival,
        float Bias
    )
    {
        public float Apply(Weights margins) =>
            Own * margins.Own
            + Second * margins.Second
            + Third * margins.Third
            + Background * margins.Background
            + Rival * margins.Rival
            + Bias * margins.Bias;
    }
}
