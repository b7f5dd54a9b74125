namespace IsolatedWordSdk.Decision;

/// <summary>How an utterance lines up with the mean of a word's takes, in the frames of a phonetic encoder.</summary>
/// <remarks>
/// Distances are cosine distances, and mean the same for any voice: about 0.1 between one speaker's takes, and 0.45
/// from another word. Pauses count in none of the figures.
/// </remarks>
public readonly record struct WordFit
{
    /// <summary>The mean distance between the sounds, whatever the voice.</summary>
    public float Distance { get; init; }

    /// <summary>The mean distance between whole frames, which hold the voice's timbre and pitch too.</summary>
    public float DetailedDistance { get; init; }

    /// <summary>
    /// The detailed distance over the worst 160 ms of the utterance or of the takes. A missing word shows here.
    /// </summary>
    public float WorstStretch { get; init; }

    /// <summary>When the worst stretch begins, from the start of the utterance.</summary>
    public TimeSpan WorstStart { get; init; }

    /// <summary>When the worst stretch ends. A part of the word that was not said takes almost no time.</summary>
    public TimeSpan WorstEnd { get; init; }

    /// <summary>
    /// How much nearer the sounds lie to the best of all phones than to the word's own, where they do.
    /// </summary>
    public float FreeLoopLead { get; init; }

    /// <summary>
    /// The detailed distance that one more take would be expected to have. Null if there is one take.
    /// </summary>
    public float? Spread { get; init; }

    /// <summary>How many times as long as the takes' speech the utterance's is.</summary>
    public float DurationRatio { get; init; }

    /// <summary>How far the word's sounds travel from its start to its end: about 1 for each phone.</summary>
    public float Variety { get; init; }

    /// <summary>
    /// Whether the utterance is nearer to a pronunciation than to any takes, and so was measured against that.
    /// </summary>
    public bool IsSpelled { get; init; }
}
