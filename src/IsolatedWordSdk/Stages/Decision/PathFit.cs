namespace IsolatedWordSdk.Decision;

/// <summary>How an utterance fits the best path through a graph of phones and takes, beside the free loop.</summary>
/// <remarks>
/// Scores are natural logarithms of likelihood ratios. A frame of a wrong sound loses about 5. Where parts of unlike
/// length are compared, a score is divided by the root of its frames, since chance moves it by about that much.
/// </remarks>
internal sealed record PathFit
{
    /// <summary>How many phones and pieces of takes the path has.</summary>
    public required int Sounds { get; init; }

    /// <summary>The share of those that are pieces of takes.</summary>
    public required float Recorded { get; init; }

    /// <summary>The share of their frames that are not speech. Pauses between words do not count.</summary>
    public required float NotSpeech { get; init; }

    /// <summary>Its total less the free loop's, for each frame of speech.</summary>
    public required float Lead { get; init; }

    /// <summary>The same without its worst sound. It is low for an accent, and high for one wrong sound.</summary>
    public required float LeadOfRest { get; init; }

    /// <summary>The free loop's mean cosine, which is low where no phone fits well.</summary>
    public required float Clarity { get; init; }

    /// <summary>The least score of any of its words, over the root of that word's frames.</summary>
    public required float WorstWord { get; init; }

    /// <summary>The most that any run of its sounds loses to the free loop.</summary>
    public required float WorstStretch { get; init; }

    /// <summary>The greatest doubt about any one of its sounds.</summary>
    public required float WorstSound { get; init; }

    /// <summary>The second greatest.</summary>
    public required float NextWorstSound { get; init; }

    /// <summary>What its first and last sounds lose to the free loop, which is much if they were not said.</summary>
    public required float LossAtEnds { get; init; }

    /// <summary>The logarithm of how many words may begin a command. Each is a chance of a false alarm in talk.</summary>
    public required float FirstChoices { get; init; }

    /// <summary>The same for the ways to go on from there. A loose grammar can follow any speech, word by word.</summary>
    public required float LaterChoices { get; init; }

    /// <summary>
    /// The matcher's verdict on its worst recorded word: the logarithm of the usual cost of that word's takes over its
    /// cost here. It is 0 if unknown.
    /// </summary>
    public required float OwnTakes { get; init; }
}
