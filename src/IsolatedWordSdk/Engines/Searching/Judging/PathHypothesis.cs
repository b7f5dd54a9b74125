using System.Collections.Immutable;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>A stretch as the words of a path through the graph.</summary>
/// <param name="model">The recogniser's model.</param>
/// <param name="space">What may be said.</param>
/// <param name="transcripts">What it may be, best first.</param>
internal abstract class PathHypothesis(Model model, SearchSpace space, Transcript[] transcripts)
    : Hypothesis(transcripts[0].Span)
{
    public override int[] Words => transcripts[0].Words;

    public Transcript[] Transcripts => transcripts;

    protected Model Model => model;

    protected SearchSpace Space => space;

    /// <summary>The confidence in each word of the best transcript, or null where a counter-example overrules it.</summary>
    public abstract double?[] RateWords(Setting setting);

    /// <summary>A result whose first alternative is a transcript.</summary>
    protected RecognitionResult ToResult(
        Transcript first,
        IEnumerable<Alternative> ranked,
        RejectionReason? reason,
        Setting setting
    )
    {
        TimeSpan TimeOf(long frame) => Math.Clamp(frame - Span.First, 0, Span.Length) * PhoneticNetwork.Step;

        TimedWord WithTimes(PathWord word) =>
            new(model.TextOf(word.Word), TimeOf(word.Span.First), TimeOf(word.Span.End));

        ImmutableArray<TimedWord> parts = space.HasSentences ? [.. first.Path.Select(WithTimes)] : [];
        Meaning meaning = reason is null ? first.Meaning : Meaning.None;
        return new RecognitionResult([.. ranked.Take(setting.Alternatives)], reason)
        {
            Start = setting.Start,
            End = setting.End,
            Parts = parts,
            Tags = meaning.Tags,
            Slots = meaning.Slots,
        };
    }
}
