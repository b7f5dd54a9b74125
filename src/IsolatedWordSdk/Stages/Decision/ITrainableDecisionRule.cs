namespace IsolatedWordSdk.Decision;

/// <summary>A rule that learns from each enrolment. What it learns is saved in the model.</summary>
public interface ITrainableDecisionRule : IDecisionRule
{
    /// <summary>
    /// Learns from takes that were judged by models trained without them, and returns what it has learned.
    /// </summary>
    byte[] Train(IReadOnlyList<DecisionTrial> trials);

    /// <summary>
    /// Returns the rule that judges for a model. It is asked for after training, and whenever the model is loaded.
    /// </summary>
    /// <param name="learned">What <see cref="Train"/> returned.</param>
    IDecisionRule Restore(ReadOnlySpan<byte> learned);
}

/// <summary>The evidence about a take whose right answer is known. Immutable.</summary>
/// <remarks>A take is tried as its word, unless it is the only one. It is also tried with its word ruled out.</remarks>
public sealed class DecisionTrial
{
    private readonly WordScorer _scorer;
    private readonly Scores _scores;
    private readonly TimeSpan _duration;

    internal DecisionTrial(int? word, WordScorer scorer, Scores scores, TimeSpan duration)
    {
        Word = word;
        _scorer = scorer;
        _scores = scores;
        _duration = duration;
    }

    /// <summary>The word that was said, or null if that was ruled out, so that the right answer is none.</summary>
    public int? Word { get; }

    /// <summary>What a rule would have been told.</summary>
    public Evidence Evidence => _scorer.ToEvidence(_scores, TimeSpan.Zero, _duration);
}
