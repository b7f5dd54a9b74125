using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>Settles which of the candidates that collide is the word, and reports it once. Not thread-safe.</summary>
/// <remarks>
/// Candidates compete on the rule's confidence, whatever the sensitivities and the active words are. So an inactive
/// phrase still hides the word inside it.
/// </remarks>
internal sealed class CandidateResolver(CandidateList candidates, EvidenceCollector examiner, SearchPolicy policy)
{
    /// <summary>At this confidence a stretch is taken to have been that word, accepted or not.</summary>
    private const float Likely = 0.5f;

    /// <summary>A rejected stretch that is not a whole run of speech is reported only if it came this near.</summary>
    private const float NearMiss = 0.1f;

    /// <summary>A proposal that is this like a run of speech need not be judged beside it.</summary>
    private const float SameAsRun = 0.85f;

    /// <summary>
    /// With this much loud speech beside it, a stretch does not stand apart, whatever a rule may think.
    /// </summary>
    private const float Crowded = 0.45f;

    /// <summary>With less loud speech after it than this, a word was not rejected for that.</summary>
    private const float Followed = 0.02f;

    private readonly CommandChain _chain = new();
    private FrameSpan _lastWord;
    private FrameSpan _lastRejection;

    public static bool IsCrowded(Surroundings around) => Math.Max(around.SpeechBefore, around.SpeechAfter) >= Crowded;

    /// <summary>Settles the candidates whose pause is over, or all of them at the end of the stream.</summary>
    public void Settle(TakeSearch search, bool isEnd, ResultSink results)
    {
        long dueBy = isEnd ? long.MaxValue : examiner.Now - policy.Wait;
        int index = 0;
        while (index < candidates.Count && candidates[index].Span.End <= dueBy)
        {
            bool isSettled = TrySettle(candidates[index], isEnd ? null : search, dueBy, results);
            index = isSettled ? 0 : index + 1;
        }
    }

    public void Clear()
    {
        _chain.Clear();
        _lastWord = default;
        _lastRejection = default;
    }

    /// <summary>Removes the candidate, unless it must wait for a rival.</summary>
    private bool TrySettle(Candidate candidate, TakeSearch? search, long dueBy, ResultSink results)
    {
        if (IsInLastWord(candidate.Span) || IsTooLong(candidate, results))
        {
            candidates.Remove(candidate);
            return true;
        }

        Candidate? better = FindSameRun(candidate);
        Verdict? verdict = better is null ? Examine(candidate) : null;
        if (verdict is { } own)
        {
            better = FindBetter(candidate, own, dueBy);
        }

        bool isWord = better is null && verdict is { } alone && IsWord(alone);
        bool mustWait =
            better?.Span.End > dueBy || (isWord && search is not null && examiner.MayBeInPhrase(candidate, search));
        bool isOverdue = examiner.Now - candidate.Span.End > policy.LongestFrames;
        if (mustWait && !isOverdue)
        {
            return false;
        }

        if (better is not null)
        {
            better.StandsForRun |= candidate.StandsForRun;
        }
        else if (isWord)
        {
            ReportWord(candidate, results);
        }
        else if (!TryLeadChain(candidate, results) && verdict is { } lost)
        {
            ReportRejection(candidate, lost, results);
        }

        candidates.Remove(candidate);
        return true;
    }

    private static bool IsWord(Verdict verdict) => verdict.IsAccepted || verdict.Confidence > Likely;

    private bool IsInLastWord(FrameSpan span) => span.First < _lastWord.First || span.Collides(_lastWord);

    private bool IsTooLong(Candidate candidate, ResultSink results)
    {
        bool isTooLong = candidate.Span.Length > policy.LongestFrames;
        if (isTooLong && policy.ReportsLongSpeech)
        {
            results.Add(examiner.Decide(candidate, around: default, results) with { Reason = RejectionReason.TooLong });
        }

        return isTooLong;
    }

    private Surroundings MeasureSurroundings(Candidate candidate) =>
        examiner.MeasureSurroundings(candidate.Span, Math.Max(_lastWord.End, _chain.EndBefore(candidate.Span)));

    private bool StandsApart(Candidate candidate, Surroundings around) =>
        policy.Spotting || candidate.IsRun || !IsCrowded(around);

    /// <summary>The verdict on a candidate, or null if the policy rules it out.</summary>
    private Verdict? Examine(Candidate candidate)
    {
        Surroundings around = MeasureSurroundings(candidate);
        return StandsApart(candidate, around) ? examiner.PeekVerdict(candidate, around) : null;
    }

    private Candidate? FindSameRun(Candidate candidate)
    {
        for (int index = 0; index < candidates.Count && !candidate.IsRun; index++)
        {
            if (candidates[index].IsRun && candidates[index].Span.Likeness(candidate.Span) >= SameAsRun)
            {
                return candidates[index];
            }
        }

        return null;
    }

    /// <summary>A rival that has yet to end its pause is judged on what has been heard so far.</summary>
    private Candidate? FindBetter(Candidate candidate, Verdict own, long dueBy)
    {
        for (int index = 0; index < candidates.Count; index++)
        {
            Candidate rival = candidates[index];
            bool competes =
                rival != candidate
                && rival.Span.Collides(candidate.Span)
                && rival.Span.Length <= policy.LongestFrames
                && !IsInLastWord(rival.Span)
                && FindSameRun(rival) is null;
            if (!competes || Examine(rival) is not { } other || !Beats(rival, other, candidate, own))
            {
                continue;
            }

            // An accepted word does not wait for a better look at itself.
            bool wouldOnlyDelay = own.IsAccepted && rival.Span.End > dueBy && examiner.AreAlike(rival, candidate);
            if (!wouldOnlyDelay)
            {
                return rival;
            }
        }

        return null;
    }

    /// <summary>Of two likely words, a phrase beats the word inside it. Otherwise the more confident wins.</summary>
    private bool Beats(Candidate one, Verdict ofOne, Candidate other, Verdict ofOther)
    {
        if (examiner.AreAlike(one, other))
        {
            return ofOne.Confidence > ofOther.Confidence;
        }

        int extraFrames = one.Span.Length - other.Span.Length;
        bool areBothLikely = Math.Min(ofOne.Confidence, ofOther.Confidence) > Likely;
        if (areBothLikely && Math.Abs(extraFrames) >= FrameSpan.Syllable)
        {
            return extraFrames > 0;
        }

        return Standing(one, ofOne) > Standing(other, ofOther);
    }

    /// <summary>
    /// A proposal was cut to suit its word, and a run was not. So between two words, a run has twice the odds.
    /// </summary>
    private static float Standing(Candidate candidate, Verdict verdict) =>
        candidate.IsRun ? 2 * verdict.Confidence / (1 + verdict.Confidence) : verdict.Confidence;

    private void ReportWord(Candidate candidate, ResultSink results)
    {
        foreach (RecognitionResult earlier in _chain.Before(candidate.Span))
        {
            Report(earlier, results);
        }

        Report(examiner.Decide(candidate, MeasureSurroundings(candidate), results), results);
        _chain.Clear();
        _lastWord = candidate.Span;
    }

    private void Report(RecognitionResult result, ResultSink results)
    {
        if (result.IsAccepted || policy.ReportsRejections)
        {
            results.Add(result);
        }
    }

    private void ReportRejection(Candidate candidate, Verdict verdict, ResultSink results)
    {
        bool isWorthReporting = verdict.Confidence > NearMiss || candidate.StandsForRun || CollidesWithRun(candidate);
        bool isNew = policy.ReportsLongSpeech || !candidate.Span.Collides(_lastRejection);
        if (policy.ReportsRejections && isWorthReporting && isNew)
        {
            results.Add(examiner.Decide(candidate, MeasureSurroundings(candidate), results));
            _lastRejection = candidate.Span;
        }
    }

    private bool CollidesWithRun(Candidate candidate)
    {
        for (int index = 0; index < candidates.Count; index++)
        {
            if (candidates[index].IsRun && candidates[index].Span.Collides(candidate.Span))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Keeps a word that only the speech after it spoils, in case that is another command.</summary>
    private bool TryLeadChain(Candidate candidate, ResultSink results)
    {
        Surroundings around = MeasureSurroundings(candidate);
        Surroundings ifFollowed = around with { SpeechAfter = 0, Unexplained = 0 };
        bool allowsChains = !policy.Spotting && !examiner.HearsSentences;
        if (!allowsChains || around.SpeechAfter < Followed || candidate.IsRun || !StandsApart(candidate, ifFollowed))
        {
            return false;
        }

        bool isLikely = examiner.PeekVerdict(candidate, ifFollowed).Confidence > Likely;
        if (isLikely)
        {
            _chain.Add(candidate.Span, examiner.Decide(candidate, ifFollowed, results));
        }

        return isLikely;
    }
}
