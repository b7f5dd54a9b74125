using System.Numerics.Tensors;

namespace IsolatedWordSdk.Decision;

/// <summary>What is known about one utterance when it is judged.</summary>
/// <remarks>
/// Costs from a distance that is a norm arrive squared, so that their ratios mean about the same under every distance.
/// </remarks>
public readonly ref struct Evidence
{
    /// <summary>
    /// How fast confidence falls among the alternatives: a cost 10% higher is about a fifth as likely.
    /// </summary>
    private const float Sharpness = 16;

    /// <summary>Added to both costs of a ratio, since a take fits itself at no cost at all.</summary>
    private const float LeastCost = 1e-9f;

    /// <summary>For each word, how badly the utterance fits it. Infinity is a word that was ruled out.</summary>
    public ReadOnlySpan<float> Costs { get; init; }

    /// <summary>The word with the lowest cost.</summary>
    public int Best { get; init; }

    /// <summary>How badly the utterance, played backwards, fits the best word.</summary>
    /// <remarks>This is the background model: the same voice, room and sounds, but certainly not the word.</remarks>
    public float BackgroundCost { get; init; }

    /// <summary>
    /// The usual cost of a take of the best word that was left out of training. Null if the words have one take each.
    /// </summary>
    public float? OwnCost { get; init; }

    /// <summary>
    /// The usual cost of a take of the best word against the nearest other word. Null if there is no other word.
    /// </summary>
    public float? RivalCost { get; init; }

    /// <summary>
    /// How many times its own cost a word's rival cost is, as a median over the vocabulary. Null if either is unknown.
    /// </summary>
    public float? Separation { get; init; }

    /// <summary>How long the utterance is.</summary>
    public TimeSpan Duration { get; init; }

    /// <summary>
    /// How it lines up with the best word's takes, sound by sound. Null unless the encoder is phonetic.
    /// </summary>
    public WordFit? Fit { get; init; }

    /// <summary>The other speech around it. There is none around an utterance that an endpointer has cut out.</summary>
    public Surroundings Surroundings { get; init; }

    /// <summary>
    /// Whether the listener looks for words inside running speech too, so that a word need not stand apart.
    /// </summary>
    public bool IsSpotting { get; init; }

    /// <summary>When it begins.</summary>
    internal TimeSpan Start { get; init; }

    /// <inheritdoc cref="Scores.IsCounterExample"/>
    internal bool IsCounterExample { get; init; }

    /// <summary>How much worse than the best word's a cost is, as a logarithm.</summary>
    internal float MarginOf(float cost) => MathF.Log((cost + LeastCost) / (Costs[Best] + LeastCost));

    /// <summary>The two lowest costs after the best. Infinity stands for one that is lacking.</summary>
    internal (float Second, float Third) FindRunnersUp()
    {
        float second = float.PositiveInfinity;
        float third = float.PositiveInfinity;
        for (int word = 0; word < Costs.Length; word++)
        {
            if (word != Best)
            {
                third = Math.Min(third, Math.Max(second, Costs[word]));
                second = Math.Min(second, Costs[word]);
            }
        }

        return (second, third);
    }

    /// <summary>
    /// Gives the best word a confidence and the others less by their costs, so that all add up to at most 1.
    /// </summary>
    internal void Share(float confidence, Span<float> confidences)
    {
        float total = 0;
        for (int word = 0; word < confidences.Length; word++)
        {
            confidences[word] = MathF.Exp(-Sharpness * MarginOf(Costs[word]));
            total += confidences[word];
        }

        TensorPrimitives.Multiply(confidences, Math.Min(confidence, 1 / total), confidences);
    }
}
