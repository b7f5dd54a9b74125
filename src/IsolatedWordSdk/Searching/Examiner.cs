using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Gathers the evidence about a candidate from the frames that have been heard. Not thread-safe.</summary>
internal sealed class Examiner(HeardFrames frames, SearchPolicy policy)
{
    /// <summary>The recogniser of the moment.</summary>
    public SearchModel Model { get; set; }

    /// <summary>
    /// How many frames have been searched. Later ones may be known, by the luck of the chunking, but never count.
    /// </summary>
    public long Now { get; set; }

    /// <summary>
    /// The speech around a stretch, of which that before <paramref name="explainedUpTo"/> was another command.
    /// </summary>
    public Surroundings Survey(FrameSpan span, long explainedUpTo) =>
        new SurroundingsMeter(frames, span, counted: new FrameSpan(explainedUpTo, Now)).Measure();

    /// <summary>Whether the speaker went on after a gap that a long pause allows, and has not paused since.</summary>
    public bool IsSpeakerGoingOn(FrameSpan span)
    {
        var meter = new SurroundingsMeter(frames, span, counted: new FrameSpan(span.End, Now));
        return meter.HasLoudSpeech(span.End + SurroundingsMeter.Near, span.End + policy.Wait)
            && meter.HasLoudSpeech(Now - policy.Wait, Now);
    }

    /// <summary>
    /// Scores a candidate against the words, once. Of speech that is too long, only the start counts.
    /// </summary>
    public Scores Score(Candidate candidate)
    {
        if (candidate.Scores is null)
        {
            FrameSpan span = candidate.Span;
            using Scratch features = frames.Describe(
                span with
                {
                    End = Math.Min(span.End, span.First + policy.LongestFrames),
                }
            );
            var utterance = new FeatureSequence(frames.Format, features.Memory);
            candidate.Scores = Model.Scorer.Score(utterance, candidate.RoomFor(Model.Scorer.Costs));
        }

        return candidate.Scores.Value;
    }

    public Evidence Weigh(Candidate candidate, Surroundings surroundings)
    {
        FrameSpan span = candidate.Span;
        Evidence evidence = Model.Scorer.ToEvidence(Score(candidate), frames.StartOf(span), frames.EndOf(span));
        return evidence with { Surroundings = surroundings, IsSpotting = policy.Spotting };
    }
}
