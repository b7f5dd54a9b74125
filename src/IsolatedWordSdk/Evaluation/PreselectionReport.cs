namespace IsolatedWordSdk.Evaluation;

/// <summary>
/// Where a two-pass recogniser decides and errs, in Pan, Soong and Rabiner's terms. The rates are of all trials of
/// enrolled words.
/// </summary>
/// <param name="DecidedRight">C1: the preselector left one word, the right one.</param>
/// <param name="DecidedWrong">E1: it left one word, a wrong one.</param>
/// <param name="RuledOut">E2: it left several words, but not the right one.</param>
/// <param name="MatcherWrong">E3: it left the right word among others, and the matcher chose another.</param>
/// <param name="PassedShare">β: the mean share of the vocabulary that it left, when it left several words.</param>
public sealed record PreselectionReport(
    Rate DecidedRight,
    Rate DecidedWrong,
    Rate RuledOut,
    Rate MatcherWrong,
    double PassedShare
)
{
    /// <summary>How often the preselector left one word, right or wrong. The paper calls it γ.</summary>
    public Rate Decided => DecidedRight with { Count = DecidedRight.Count + DecidedWrong.Count };

    internal static PreselectionReport? Of(IEnumerable<Trial> enrolled)
    {
        Trial[] trials = [.. enrolled.Where(trial => trial.Candidates is not null)];
        if (trials.Length == 0)
        {
            return null;
        }

        IEnumerable<Candidates> undecided = trials
            .Select(trial => trial.Candidates!.Value)
            .Where(left => left.Count > 1);
        return new PreselectionReport(
            DecidedRight: Rate.Of(trials, trial => trial.Candidates is { Count: 1, HoldsWord: true }),
            DecidedWrong: Rate.Of(trials, trial => trial.Candidates is { Count: 1, HoldsWord: false }),
            RuledOut: Rate.Of(trials, trial => trial.Candidates is { Count: > 1, HoldsWord: false }),
            MatcherWrong: Rate.Of(trials, trial =>
                trial is { Candidates: { Count: > 1, HoldsWord: true }, IsRight: false }
            ),
            PassedShare: undecided.Select(left => (double)left.Count / left.Words).DefaultIfEmpty().Average()
        );
    }
}

/// <summary>How many of the words a preselector left, and whether the spoken one was among them.</summary>
internal readonly record struct Candidates(int Count, int Words, bool HoldsWord);
