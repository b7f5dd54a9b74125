using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Decision;

/// <summary>Turns the costs of the words into confidences. The recogniser then accepts the best if its sensitivity allows.</summary>
public interface IDecisionRule : IStage
{
    /// <summary>Writes a confidence from 0 to 1 for each word. What their sum lacks of 1 is the chance that it was none of them.</summary>
    void Rate(Evidence evidence, Span<float> confidences);
}

/// <summary>What is known about one utterance when it is judged.</summary>
/// <remarks>Costs from a distance that is a norm arrive squared, so that their ratios mean about the same under every distance.</remarks>
public readonly ref struct Evidence
{
    /// <summary>For each word, how badly the utterance fits it. Infinity is a word that was ruled out.</summary>
    public ReadOnlySpan<float> Costs { get; init; }

    /// <summary>The word with the lowest cost.</summary>
    public int Best { get; init; }

    /// <summary>How badly the utterance, played backwards, fits the best word.</summary>
    /// <remarks>This is the background model: the same voice, room and sounds, but certainly not the word.</remarks>
    public float BackgroundCost { get; init; }

    /// <summary>The usual cost of a take of the best word that was left out of training. Null if the words have one take each.</summary>
    public float? OwnCost { get; init; }

    /// <summary>The usual cost of a take of the best word against the nearest other word. Null if there is no other word.</summary>
    public float? RivalCost { get; init; }

    /// <summary>How many times its own cost a word's rival cost is, as a median over the vocabulary. Null if either is unknown.</summary>
    public float? Separation { get; init; }

    /// <summary>How long the utterance is.</summary>
    public TimeSpan Duration { get; init; }
}
