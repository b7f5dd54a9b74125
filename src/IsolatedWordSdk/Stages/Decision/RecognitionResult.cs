using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

// Every user needs these types, so they are in the root namespace although they belong to this layer.
namespace IsolatedWordSdk;

/// <summary>Why no word was accepted.</summary>
public enum RejectionReason
{
    /// <summary>The audio is empty, silent, steady noise, or too short to be a word.</summary>
    NoSpeech,

    /// <summary>Somebody spoke, but no enrolled word fits well enough.</summary>
    UnknownWord,

    /// <summary>Two words fit about equally well.</summary>
    Ambiguous,

    /// <summary>The speech lasts over ten seconds. To find words in a long recording, use a listener.</summary>
    TooLong,
}

/// <summary>A word that may have been said.</summary>
/// <param name="Word">The word, as it was enrolled.</param>
/// <param name="Confidence">The estimated chance that it is right, from 0 to 1.</param>
public readonly record struct Alternative(string Word, double Confidence);

/// <summary>The answer for one utterance. Immutable.</summary>
public sealed partial record RecognitionResult
{
    internal RecognitionResult(ImmutableArray<Alternative> alternatives, RejectionReason? reason)
    {
        Alternatives = alternatives;
        Reason = reason;
    }

    /// <summary>Whether a word was accepted.</summary>
    [MemberNotNullWhen(true, nameof(Word))]
    public bool IsAccepted => Reason is null;

    /// <summary>
    /// The accepted word, or null. Under a grammar it is the sentence, with spaces between its words.
    /// </summary>
    public string? Word => IsAccepted ? Alternatives[0].Word : null;

    /// <summary>The confidence in the best alternative, accepted or not, from 0 to 1.</summary>
    public double Confidence => Alternatives.IsEmpty ? 0 : Alternatives[0].Confidence;

    /// <summary>
    /// The likeliest words, best first. It is empty when there was no speech, or too little for any sentence of a
    /// grammar.
    /// </summary>
    public ImmutableArray<Alternative> Alternatives { get; }

    /// <summary>Why no word was accepted, or null if one was.</summary>
    public RejectionReason? Reason { get; internal init; }

    /// <summary>When the speech begins, from the start of the clip or stream.</summary>
    public TimeSpan Start { get; init; }

    /// <summary>When the speech ends.</summary>
    public TimeSpan End { get; init; }

    /// <summary>The speech itself, with a little margin, if a listener was asked to keep it. Otherwise null.</summary>
    /// <remarks>It is what confirming the word, or rejecting it, needs.</remarks>
    public AudioClip? Audio { get; init; }

    /// <summary>
    /// Each word of what was accepted, with its times: one, unless there is a grammar. A rejection has none.
    /// </summary>
    public ImmutableArray<TimedWord> Words =>
        IsAccepted ? [.. Parts.DefaultIfEmpty(new TimedWord(Word, TimeSpan.Zero, End - Start)).Select(FromOrigin)] : [];

    /// <summary>The tags of the parts of the grammar that an accepted sentence holds, in order.</summary>
    public ImmutableArray<string> Tags { get; init; } = [];

    /// <summary>The value of each slot that an accepted sentence fills, by the slot's name.</summary>
    /// <remarks>To test an app, set it on a result from <see cref="Accepted"/>, in a <c>with</c> expression.</remarks>
    public IReadOnlyDictionary<string, string> Slots
    {
        get;
        init =>
            field =
                Guard.NotNull(value) as ImmutableSortedDictionary<string, string>
                ?? value.ToImmutableSortedDictionary(StringComparer.Ordinal);
    } = Meaning.None.Slots;

    /// <summary>The words of a sentence, with times from <see cref="Start"/>.</summary>
    internal ImmutableArray<TimedWord> Parts { get; init; } = [];

    /// <inheritdoc cref="Decision.Scores.IsCounterExample"/>
    internal bool IsCounterExample { get; init; }

    internal static RecognitionResult NoSpeech { get; } = new([], RejectionReason.NoSpeech);

    /// <summary>Creates a result in which a word was accepted, for testing an app.</summary>
    public static RecognitionResult Accepted(string word, double confidence = 1) =>
        new(
            [new Alternative(Guard.NotNull(word, nameof(word)), Guard.InRange(confidence, 0, 1, nameof(confidence)))],
            reason: null
        );

    /// <summary>Creates a result in which a sentence of a grammar was accepted, for testing an app.</summary>
    public static RecognitionResult AcceptedSentence(IEnumerable<TimedWord> words, double confidence = 1)
    {
        TimedWord[] all = [.. words];
        Guard.InRange(all.Length, 1, int.MaxValue, nameof(words));
        TimeSpan start = all[0].Start;
        return Accepted(string.Join(' ', all.Select(word => word.Word)), confidence) with
        {
            Start = start,
            End = all[^1].End,
            Parts = [.. all.Select(word => word with { Start = word.Start - start, End = word.End - start })],
        };
    }

    /// <summary>Creates a result in which no word was accepted, for testing an app.</summary>
    public static RecognitionResult Rejected(RejectionReason reason, params IEnumerable<Alternative> alternatives) =>
        new([.. alternatives], Guard.Defined(reason, nameof(reason)));

    /// <summary>Reads the value of a slot as a whole number.</summary>
    /// <exception cref="KeyNotFoundException">The sentence did not fill that slot.</exception>
    /// <exception cref="FormatException">Its value is no whole number.</exception>
    public int GetNumber(string slot)
    {
        if (!Slots.TryGetValue(slot, out string? value))
        {
            string filled = Slots.Count == 0 ? "none" : string.Join(", ", Slots.Keys);
            throw new KeyNotFoundException(
                $"The slot '{slot}' was not filled. This result has: {filled}. Ask Slots.ContainsKey if it is optional."
            );
        }

        return NumberRanges.AmountOf(value)
            ?? throw new FormatException(
                $"The slot '{slot}' holds '{Excerpt.Of(value)}', which is no whole number. Read it from Slots."
            );
    }

    /// <summary>Tells whether two results have the same alternatives, verdict, slots and times.</summary>
    public bool Equals(RecognitionResult? other) =>
        other is not null
        && (Reason, Start, End) == (other.Reason, other.Start, other.End)
        && Alternatives.SequenceEqual(other.Alternatives)
        && Slots.SequenceEqual(other.Slots);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Reason, Start, End, Word);

    /// <summary>Writes the word and its confidence, or the reason for the rejection.</summary>
    public override string ToString() => IsAccepted ? $"{Word} ({Confidence:P0})" : $"rejected ({Reason})";

    private TimedWord FromOrigin(TimedWord part) => part with { Start = Start + part.Start, End = Start + part.End };
}
