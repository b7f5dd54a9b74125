using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;

namespace IsolatedWordSdk.Searching;

/// <summary>Judges the stretches that a search has settled, and reports each command once. Not thread-safe.</summary>
/// <remarks>
/// Hypotheses compete on the rule's confidence, whatever the sensitivities and the active words are. So an inactive
/// phrase still hides the word inside it.
/// </remarks>
internal sealed class CandidateResolver(FrameScorer scorer, EvidenceCollector collector, SearchPolicy policy)
{
    /// <summary>At this confidence a stretch is taken to have been that command, accepted or not.</summary>
    private const float Likely = 0.5f;

    /// <summary>A rejected stretch that is not a whole run of speech is reported only if it came this near.</summary>
    private const float NearMiss = 0.1f;

    /// <summary>A command that is this like a run of speech need not be judged beside it.</summary>
    private const float SameAsRun = 0.85f;

    /// <summary>With this much loud speech beside it, a stretch does not stand apart, whatever a rule may think.</summary>
    private const float Crowded = 0.45f;

    /// <summary>With less loud speech after it than this, a word was not rejected for that.</summary>
    private const float Followed = 0.02f;

    /// <summary>A path was cut to suit its words, and a run was not. So between two answers, a run has better odds.</summary>
    private const float RunBonus = 2;

    private readonly CommandRow _row = new();
    private FrameSpan _lastRejection;

    /// <summary>The latest stretch that was taken to be a command.</summary>
    public FrameSpan LastCommand { get; private set; }

    public static bool IsCrowded(Surroundings around) => Math.Max(around.SpeechBefore, around.SpeechAfter) >= Crowded;

    /// <summary>Judges a command of the best path, a run of speech between pauses, or both if they overlap.</summary>
    public void Resolve(FrameSpan? onPath, FrameSpan? run, ResultSink results)
    {
        onPath = onPath is { } found && IsFree(found) && found.Length <= policy.LongestFrames ? found : null;
        run = run is { } speech && IsFree(speech) && !RefuseIfTooLong(speech, results) ? speech : null;
        Candidate[] candidates = [.. ListCandidates(onPath, run, results)];

        Candidate? best = null;
        foreach (Candidate candidate in candidates.Where(StandsApart))
        {
            best = best is null || Beats(candidate, best) ? candidate : best;
        }

        if (best is not null && (best.Result.IsAccepted || best.Confidence > Likely))
        {
            ReportCommand(best, results);
        }
        else if (!TryLeadRow(candidates) || run is not null)
        {
            ReportRejection(best, run, results);
        }
    }

    public void Clear()
    {
        _row.Clear();
        LastCommand = default;
        _lastRejection = default;
    }

    /// <summary>Of two likely commands, a phrase beats the word inside it. Otherwise the more confident wins.</summary>
    private static bool Beats(Candidate one, Candidate other)
    {
        if (one.Hypothesis.Words.SequenceEqual(other.Hypothesis.Words))
        {
            return one.Confidence > other.Confidence;
        }

        int extraFrames = one.Span.Length - other.Span.Length;
        bool areBothLikely = Math.Min(one.Confidence, other.Confidence) > Likely;
        if (areBothLikely && Math.Abs(extraFrames) >= FrameSpan.Syllable)
        {
            return extraFrames > 0;
        }

        return one.Odds > other.Odds;
    }

    private bool IsFree(FrameSpan span) => span.First >= LastCommand.First && !span.Collides(LastCommand);

    private bool StandsApart(Candidate candidate) =>
        policy.Spotting || candidate.IsRun || !IsCrowded(candidate.Setting.Excusing(OpenEndsOf(candidate.Hypothesis)));

    private bool IsWakeWord(Hypothesis hypothesis) =>
        hypothesis.Words is [var word] && word == collector.Model.WakeWord;

    /// <summary>A wake word may have any speech around it.</summary>
    private OpenEnds OpenEndsOf(Hypothesis hypothesis) =>
        IsWakeWord(hypothesis)
            ? new(Before: true, After: true)
            : collector.Space.Graph.Grammar.FindOpenEnds(hypothesis.Words);

    private IEnumerable<Candidate> ListCandidates(FrameSpan? onPath, FrameSpan? run, ResultSink results)
    {
        if (onPath is { } command && run is { } speech && command.Likeness(speech) >= SameAsRun)
        {
            // The matcher does best on a word that is cut as its takes were.
            return Judge(collector.Space.Lexicon.HasTakes ? speech : command, isRun: true, results);
        }

        bool mayFollowSpeech =
            policy.Spotting || collector.Model.WakeWord is not null || collector.Space.Graph.Grammar.MayBeOpen.Before;
        bool followsSpeech = onPath is { } own && !mayFollowSpeech && MeasureSurroundings(own).SpeechBefore >= Crowded;
        return
        [
            .. onPath is null || followsSpeech ? [] : Judge(onPath.Value, isRun: false, results),
            .. run is null ? [] : Judge(run.Value, isRun: true, results),
        ];
    }

    private IEnumerable<Candidate> Judge(FrameSpan stretch, bool isRun, ResultSink results)
    {
        foreach (Hypothesis hypothesis in collector.Collect(stretch, isRun, results.Alternatives))
        {
            Setting setting = AllowForOpenEnds(hypothesis, SettingOf(hypothesis.Span, results), results);
            results.OnJudged?.Invoke(hypothesis, setting);
            yield return Candidate.Of(hypothesis, setting, isRun);
        }
    }

    private Setting SettingOf(FrameSpan span, ResultSink results) =>
        new(
            results.Origin + scorer.Frames.StartOf(span),
            results.Origin + scorer.Frames.EndOf(span),
            results.Alternatives
        )
        {
            Surroundings = MeasureSurroundings(span),
            IsSpotting = policy.Spotting,
        };

    /// <summary>
    /// A sentence with an open end is spotted, since any talk might hold it. Where a command is expected anyway, the
    /// speech at that end is simply not held against it.
    /// </summary>
    private Setting AllowForOpenEnds(Hypothesis hypothesis, Setting setting, ResultSink results)
    {
        OpenEnds open = OpenEndsOf(hypothesis);
        if (!open.Any)
        {
            return setting;
        }

        bool isExpected =
            !IsWakeWord(hypothesis) && (policy.IsAddressed || results.IsAwakeAt?.Invoke(setting.Start) == true);
        return setting with
        {
            IsSpotting = true,
            Surroundings = isExpected ? setting.Excusing(open) : setting.Surroundings,
        };
    }

    /// <summary>The speech around a stretch, without any that was an earlier command.</summary>
    private Surroundings MeasureSurroundings(FrameSpan span)
    {
        long explainedUpTo = Math.Max(LastCommand.End, _row.EndBefore(span));
        var meter = new SurroundingsMeter(scorer.Frames, span, counted: new FrameSpan(explainedUpTo, scorer.Now));

        // A part of a sentence may be a sentence too, so all speech within a pause counts as touching it.
        return collector.Space.HasSentences ? meter.MeasureWithin(policy.PauseFrames) : meter.Measure();
    }

    /// <summary>Of speech that is too long, only the start is judged.</summary>
    private bool RefuseIfTooLong(FrameSpan run, ResultSink results)
    {
        bool isTooLong = run.Length > policy.LongestFrames;
        if (isTooLong && policy.ReportsLongSpeech)
        {
            Candidate? start = Judge(run with { End = run.First + policy.LongestFrames }, isRun: true, results)
                .FirstOrDefault();
            results.Add(Reject(run, RejectionReason.TooLong, start?.Result.Alternatives ?? [], results));
        }

        return isTooLong;
    }

    private RecognitionResult Reject(
        FrameSpan span,
        RejectionReason reason,
        IEnumerable<Alternative> alternatives,
        ResultSink results
    ) =>
        RecognitionResult.Rejected(reason, alternatives) with
        {
            Start = results.Origin + scorer.Frames.StartOf(span),
            End = results.Origin + scorer.Frames.EndOf(span),
        };

    private void ReportCommand(Candidate command, ResultSink results)
    {
        foreach (RecognitionResult result in _row.Before(command.Span).Append(command.Result))
        {
            if (result.IsAccepted || policy.ReportsRejections)
            {
                results.Add(result);
            }
        }

        _row.Clear();
        LastCommand = command.Span;
    }

    private void ReportRejection(Candidate? best, FrameSpan? run, ResultSink results)
    {
        bool isWorthReporting = run is not null || best?.Confidence > NearMiss;
        if (!policy.ReportsRejections || !isWorthReporting)
        {
            return;
        }

        FrameSpan span = best?.Span ?? run!.Value;
        if (policy.ReportsLongSpeech || !span.Collides(_lastRejection))
        {
            results.Add(best?.Result ?? Reject(span, RejectionReason.UnknownWord, alternatives: [], results));
            _lastRejection = span;
        }
    }

    /// <summary>Keeps a word that only the speech after it spoils, in case that is another command.</summary>
    private bool TryLeadRow(Candidate[] candidates)
    {
        if (policy.Spotting || collector.Space.HasSentences)
        {
            return false;
        }

        static Candidate IfFollowedByCommand(Candidate candidate)
        {
            Surroundings around = candidate.Setting.Surroundings with { SpeechAfter = 0, Unexplained = 0 };
            Setting setting = candidate.Setting with { Surroundings = around };
            return Candidate.Of(candidate.Hypothesis, setting, isRun: false);
        }

        Candidate? leader = candidates
            .Where(candidate => !candidate.IsRun && candidate.Setting.Surroundings.SpeechAfter > Followed)
            .Select(IfFollowedByCommand)
            .Where(candidate => candidate.Confidence > Likely && StandsApart(candidate))
            .MaxBy(candidate => candidate.Confidence);
        if (leader is not null)
        {
            _row.Add(leader.Span, leader.Result);
        }

        return leader is not null;
    }

    /// <summary>A hypothesis that has been judged.</summary>
    private sealed record Candidate(
        Hypothesis Hypothesis,
        Setting Setting,
        RecognitionResult Result,
        float Confidence,
        bool IsRun
    )
    {
        public FrameSpan Span => Hypothesis.Span;

        public double Odds => (IsRun ? RunBonus : 1) * Confidence / (1.0 - Confidence);

        public static Candidate Of(Hypothesis hypothesis, Setting setting, bool isRun)
        {
            Verdict verdict = hypothesis.Decide(setting);
            return new Candidate(hypothesis, setting, verdict.Result, verdict.Confidence, isRun);
        }
    }
}
