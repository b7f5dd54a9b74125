using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Gathers the evidence about a candidate from the frames that have been heard. Not thread-safe.</summary>
internal sealed class EvidenceCollector(HeardFrames frames, SearchPolicy policy)
{
    /// <summary>The recogniser of the moment.</summary>
    public SearchModel Model { get; set; }

    /// <summary>
    /// How many frames have been searched. Later ones may be known, by the luck of the chunking, but never count.
    /// </summary>
    public long Now { get; set; }

    public bool HearsSentences => Model.Sentences is not null;

    /// <summary>
    /// The speech around a stretch, of which that before <paramref name="explainedUpTo"/> was another command.
    /// </summary>
    public Surroundings MeasureSurroundings(FrameSpan span, long explainedUpTo)
    {
        var meter = new SurroundingsMeter(frames, span, counted: new FrameSpan(explainedUpTo, Now));

        // A part of a sentence may be a sentence too, so all speech within a pause counts as touching it.
        return HearsSentences ? meter.MeasureWithin(policy.Wait) : meter.Measure();
    }

    /// <summary>Whether the speaker went on after a gap that a long pause allows, and has not paused since.</summary>
    private bool IsSpeakerGoingOn(FrameSpan span)
    {
        var meter = new SurroundingsMeter(frames, span, counted: new FrameSpan(span.End, Now));
        return meter.HasLoudSpeech(span.End + SurroundingsMeter.AdjacentFrames, span.End + policy.Wait)
            && meter.HasLoudSpeech(Now - policy.Wait, Now);
    }

    /// <summary>Whether a word that has been heard may yet turn out to be a part of something longer.</summary>
    public bool MayBeInPhrase(Candidate word, TakeSearch search)
    {
        if (HearsSentences)
        {
            return IsSpeakerGoingOn(word.Span);
        }

        return search.IsPhraseUnderway(word.Span, Score(word)) || (!policy.Spotting && IsSpeakerGoingOn(word.Span));
    }

    /// <summary>Whether two candidates are most like the same word, or sentence.</summary>
    public bool AreAlike(Candidate one, Candidate other) =>
        !HearsSentences ? Score(one).Best == Score(other).Best : Read(one).HasWordsOf(Read(other));

    /// <summary>What <see cref="Decide"/> would say, without making a result.</summary>
    public Verdict PeekVerdict(Candidate candidate, Surroundings around)
    {
        Evidence setting = GatherSetting(candidate, around, origin: TimeSpan.Zero);
        return !HearsSentences
            ? Model.Acceptance.PeekVerdict(Model.Scorer.Complete(setting, Score(candidate)))
            : Read(candidate).PeekVerdict(Model, setting);
    }

    /// <summary>The result for a candidate, as <paramref name="results"/> wants it. It is not added to them.</summary>
    public RecognitionResult Decide(Candidate candidate, Surroundings around, ResultSink results)
    {
        Evidence setting = GatherSetting(candidate, around, results.Origin);
        return !HearsSentences
            ? Model.Acceptance.Decide(Model.Scorer.Complete(setting, Score(candidate)), results.Alternatives)
            : Read(candidate).Decide(Model, setting, results.Alternatives);
    }

    /// <summary>Scores a candidate against the words, once.</summary>
    private Scores Score(Candidate candidate)
    {
        if (candidate.Scores is null)
        {
            using Scratch features = FeaturesOf(candidate.Span);
            var utterance = new FeatureSequence(frames.Format, features.Memory);
            Memory<float> costs = candidate.RoomFor(Model.Scorer.Costs);
            candidate.Scores = Model.Scorer.Score(
                utterance,
                costs,
                withBackground: Model.Acceptance.Rule.UsesBackground
            );
        }

        return candidate.Scores.Value;
    }

    /// <summary>Reads a candidate as a sentence of the grammar, once.</summary>
    private Sentence Read(Candidate candidate)
    {
        if (candidate.Sentence is null)
        {
            using Scratch features = FeaturesOf(candidate.Span);
            candidate.Sentence = Model.Sentences!.Read(
                new FeatureSequence(frames.Format, features.Memory),
                Model.Scorer
            );
        }

        return candidate.Sentence;
    }

    /// <summary>Of speech that is too long, only the start counts.</summary>
    private Scratch FeaturesOf(FrameSpan span) =>
        frames.CopyWithPitch(span with { End = Math.Min(span.End, span.First + policy.LongestFrames) });

    /// <summary>The evidence that does not depend on what was said.</summary>
    private Evidence GatherSetting(Candidate candidate, Surroundings around, TimeSpan origin)
    {
        TimeSpan start = frames.StartOf(candidate.Span);
        return new Evidence
        {
            Start = origin + start,
            Duration = frames.EndOf(candidate.Span) - start,
            Surroundings = around,
            IsSpotting = policy.Spotting,
        };
    }
}
