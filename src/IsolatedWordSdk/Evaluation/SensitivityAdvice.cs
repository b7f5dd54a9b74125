using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Evaluation;

/// <summary>
/// The highest sensitivity that keeps false accepts to a wanted share, on the recordings of a test. Immutable.
/// </summary>
public sealed class SensitivityAdvice
{
    /// <summary>A sensitivity is rounded down to four decimals, so that it can be typed.</summary>
    private const double StepsInOne = 10_000;

    private SensitivityAdvice(Trial[] enrolled, Trial[] unknown, double wanted)
    {
        double[] descending = [.. unknown.Select(ConfidenceOf).OrderDescending()];
        double allowed = wanted * unknown.Length;
        double reach = Rate.Deviations * Math.Sqrt(allowed * (1 - wanted));
        Sensitivity = SensitivityThatLets(allowed, descending);
        Interval = (
            SensitivityThatLets(allowed - reach, descending),
            SensitivityThatLets(Math.Ceiling(allowed + reach), descending)
        );

        bool IsAccepted(Trial trial) =>
            CanBeAccepted(trial) && (ConfidenceOf(trial) > 1 - Sensitivity || Sensitivity == 1);
        FalseAccepts = Rate.Of(unknown, IsAccepted);
        AcceptedRight = Rate.Of(enrolled, trial => trial.IsRight && IsAccepted(trial));
    }

    /// <summary>The sensitivity, for all words alike.</summary>
    public double Sensitivity { get; }

    /// <summary>
    /// The 95% interval of the sensitivity that would give the wanted share on more recordings like these.
    /// </summary>
    /// <remarks>It begins at 0 if the test had too few unknown words to be sure of any.</remarks>
    public (double Low, double High) Interval { get; }

    /// <summary>The unknown words that it accepts.</summary>
    public Rate FalseAccepts { get; }

    /// <summary>The enrolled words that it accepts rightly.</summary>
    public Rate AcceptedRight { get; }

    /// <summary>
    /// Advises a sensitivity from a test's results. It returns null if the test had no word that is not enrolled.
    /// </summary>
    /// <param name="report">The test.</param>
    /// <param name="falseAccepts">The share of unknown words that may be accepted, from 0 to 1.</param>
    public static SensitivityAdvice? For(EvaluationReport report, double falseAccepts)
    {
        ArgumentNullException.ThrowIfNull(report);
        Guard.InRange(falseAccepts, 0, 1, nameof(falseAccepts));
        ILookup<bool, Trial> isEnrolled = report.Trials.ToLookup(trial => trial.IsEnrolled);
        return isEnrolled.Contains(false)
            ? new SensitivityAdvice([.. isEnrolled[true]], [.. isEnrolled[false]], falseAccepts)
            : null;
    }

    private static bool CanBeAccepted(Trial trial) =>
        trial.Result is { Reason: not (RejectionReason.NoSpeech or RejectionReason.TooLong), IsCounterExample: false };

    private static double ConfidenceOf(Trial trial) => CanBeAccepted(trial) ? trial.Result.Confidence : 0;

    /// <summary>The highest that accepts no more than so many of the confidences.</summary>
    private static double SensitivityThatLets(double count, double[] descending)
    {
        if (count < 0 || count >= descending.Length)
        {
            return count < 0 ? 0 : 1;
        }

        // A sensitivity of 1 accepts even what has no confidence at all.
        double steps = Math.Truncate((1 - descending[(int)count]) * StepsInOne);
        double rounded = steps / StepsInOne;
        bool letsOneMore = rounded == 1 || descending[(int)count] > 1 - rounded;
        return letsOneMore ? Math.Max(0, steps - 1) / StepsInOne : rounded;
    }
}
