using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>One reading of an utterance. Immutable.</summary>
/// <param name="Words">Its words in order.</param>
/// <param name="Cost">How badly it fits. Only the costs of one result compare.</param>
public sealed record WordString(ImmutableArray<TimedWord> Words, double Cost)
{
    /// <summary>Joins the words, with spaces between them.</summary>
    public override string ToString() => string.Join(' ', Words.Select(word => word.Word));
}

/// <summary>The answer for a string of words. Immutable.</summary>
public sealed class ConnectedResult
{
    internal ConnectedResult(
        ImmutableArray<WordString> alternatives,
        Func<TimedWord, int, bool> isAccepted,
        GrammarGraph? grammar = null
    )
    {
        Alternatives = alternatives;
        Words = alternatives.IsEmpty ? [] : [.. alternatives[0].Words.Where(isAccepted)];
        Meaning? meaning = IsAccepted ? grammar?.Interpret(Words.Select(word => word.Word)) : null;
        Slots = (meaning ?? Meaning.None).Slots;
    }

    /// <summary>The words of the best string, without any that were rejected.</summary>
    public ImmutableArray<TimedWord> Words { get; }

    /// <summary>The value of each slot of the grammar that an accepted string fills, by the slot's name.</summary>
    public IReadOnlyDictionary<string, string> Slots { get; }

    /// <summary>Whether there are words and none was rejected, so that <see cref="Words"/> obeys the grammar.</summary>
    public bool IsAccepted => !Words.IsEmpty && Words.Length == Alternatives[0].Words.Length;

    /// <summary>
    /// The best different strings, best first and whole. It is empty if nobody spoke or no string fits the grammar.
    /// </summary>
    public ImmutableArray<WordString> Alternatives { get; }

    /// <summary>Joins the words, with spaces between them.</summary>
    public override string ToString() => string.Join(' ', Words.Select(word => word.Word));
}
