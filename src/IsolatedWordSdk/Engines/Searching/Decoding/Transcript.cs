using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Searching;

/// <summary>A word on a path: how it was said, and when.</summary>
internal readonly record struct PathWord(LexiconEntry Entry, FrameSpan Span)
{
    public int Word => Entry.Word;
}

/// <summary>One or more words that a stretch of speech may be, and their score against the free loop. Immutable.</summary>
internal sealed record Transcript(PathWord[] Path, float Score)
{
    public int[] Words { get; } = Array.ConvertAll(Path, word => word.Word);

    /// <summary>What its grammar makes of it, once that has been asked.</summary>
    public Meaning Meaning { get; init; } = Meaning.None;

    public FrameSpan Span => new(Path[0].Span.First, Path[^1].Span.End);

    /// <summary>Its phones, and the pieces of its takes, all in a row.</summary>
    public IEnumerable<int> Units => Path.SelectMany(word => word.Entry.Units);
}

/// <summary>A phone, a piece of a take or a pause on a path.</summary>
/// <param name="Triphone">What it is, or null for a pause.</param>
/// <param name="Place">Which word of the path it is in. A pause is in the word before it.</param>
/// <param name="Span">Its frames.</param>
/// <param name="Score">Its score against the free loop.</param>
internal readonly record struct PathSound(Triphone? Triphone, int Place, FrameSpan Span, float Score);

/// <summary>A transcript with the times and scores of all its sounds.</summary>
internal sealed record ForcedAlignment(Transcript Transcript, PathSound[] Sounds);
