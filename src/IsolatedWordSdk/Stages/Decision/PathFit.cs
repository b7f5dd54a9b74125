namespace IsolatedWordSdk.Decision;

/// <summary>How an utterance fits the best path through a graph of phones and takes, beside the free loop.</summary>
/// <remarks>Scores are natural logarithms of likelihood ratios. A frame of a wrong sound loses about 5.</remarks>
internal sealed record PathFit
{
    /// <summary>How many phones and pieces of takes the path has.</summary>
    public required int Sounds { get; init; }

    /// <summary>How many of its frames are speech.</summary>
    public required float SpeechFrames { get; init; }

    /// <summary>Its total less the free loop's.</summary>
    public required float Lead { get; init; }

    /// <summary>The lead in a frame, as a mean in which each sound has the same weight.</summary>
    public required float LeadOfSounds { get; init; }

    /// <summary>The free loop's mean cosine, which is low where no phone fits well.</summary>
    public required float Clarity { get; init; }

    /// <summary>The share of its sounds that got no more than the fewest frames.</summary>
    public required float Hurried { get; init; }

    /// <summary>The most that any run of its sounds loses to the free loop.</summary>
    public required float WorstStretch { get; init; }

    /// <summary>The most that another phone would gain in the place of one of its own.</summary>
    public required float WorstSound { get; init; }

    /// <summary>The mean of that gain over its other phones, which is high for an accent.</summary>
    public required float UsualSound { get; init; }

    /// <summary>The logarithm of how many sentences the grammar offered on the way.</summary>
    public required float Choices { get; init; }

    /// <summary>The share of its sounds that are pieces of takes.</summary>
    public required float Recorded { get; init; }

    /// <summary>
    /// How much better than its own takes do the worst of its recorded words fits, as a logarithm. It is 0 if unknown.
    /// </summary>
    public float OwnTakes { get; init; }

}
