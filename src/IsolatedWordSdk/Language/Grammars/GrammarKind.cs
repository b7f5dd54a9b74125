namespace IsolatedWordSdk.Connected;

/// <summary>What a part of a <see cref="Grammar"/> is. Saved models hold these names.</summary>
internal enum GrammarKind
{
    Word,
    AnyWord,

    /// <summary>Any speech or none, which gives no word.</summary>
    AnySpeech,

    Sequence,

    /// <summary>Any one of its parts. With none, it can never be said.</summary>
    Choice,

    Repeat,

    /// <summary>A range of whole numbers. Its part, if it has one, says them, and that part's tags add up to the value.</summary>
    Number,

    /// <summary>No word, but a text for the result.</summary>
    Tag,

    /// <summary>No word, but statements that give a rule its value.</summary>
    Script,

    /// <summary>A part whose value the result holds under a name.</summary>
    Slot,

    /// <summary>A rule of SRGS, which has a value that scripts can read.</summary>
    Rule,

    /// <summary>An option of a choice that is less likely than the likeliest.</summary>
    Weighted,
}
