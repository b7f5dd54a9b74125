using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Word models with their calibration: from features to the evidence for a decision. Immutable.</summary>
/// <remarks>
/// The models may end with groups of counter-examples, which are scored as words but are no evidence.
/// </remarks>
internal sealed record Scorer(IWordModels Models, Calibration Calibration)
{
    /// <summary>The mean takes, if the encoder is phonetic.</summary>
    public MeanTakes? Means { get; init; }

    public int CounterGroups { get; init; }

    public int Words => Calibration.Own.Length;

    /// <summary>How many costs an utterance gets.</summary>
    public int Costs => Words + CounterGroups;

    /// <summary>Scores an utterance against every word, and then more closely against the best.</summary>
    /// <param name="utterance">Its features.</param>
    /// <param name="costs">Room for <see cref="Costs"/> values, which becomes part of the result.</param>
    /// <param name="ruledOut">A word to do without, if any.</param>
    public Scores Score(FeatureSequence utterance, Memory<float> costs, int? ruledOut = null)
    {
        using var wanted = new Flags(Costs, true);
        Score(utterance, wanted.Span, costs.Span);
        if (ruledOut is { } word)
        {
            costs.Span[word] = float.PositiveInfinity;
        }

        int best = TensorPrimitives.IndexOfMin<float>(costs.Span[..Words]);
        float overruledUnder = Calibration.Scale(Calibration.CounterLimits[best]) * costs.Span[best];
        return new Scores(costs[..Words], best)
        {
            IsCounterExample = CounterGroups > 0 && Elementwise.Least(costs.Span[Words..Costs]) < overruledUnder,
            BackgroundCost = ScoreBackwards(utterance, best),
            Fit = Means?.Fit(utterance, best),
        };
    }

    public Evidence ToEvidence(Scores scores, TimeSpan start, TimeSpan end) =>
        new()
        {
            Costs = scores.Costs.Span,
            Best = scores.Best,
            BackgroundCost = scores.BackgroundCost,
            OwnCost = ScaleIfKnown(Calibration.Own[scores.Best]),
            RivalCost = ScaleIfKnown(Calibration.Rival[scores.Best]),
            Separation = ScaleIfKnown(Calibration.Separation),
            Start = start,
            Duration = end - start,
            Fit = scores.Fit,
            IsCounterExample = scores.IsCounterExample,
        };

    private float? ScaleIfKnown(float cost) => cost < 0 ? null : Calibration.Scale(cost);

    private float ScoreBackwards(FeatureSequence utterance, int word)
    {
        using var backwards = new Scratch(utterance.Values.Length);
        using var costs = new Scratch(Costs);
        using var wanted = new Flags(Costs, false);
        wanted.Span[word] = true;
        Score(utterance.Reverse(backwards.Memory), wanted.Span, costs.Span);
        return costs.Span[word];
    }

    private void Score(FeatureSequence utterance, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        costs.Fill(float.PositiveInfinity);
        Models.Score(utterance, wanted, costs);
        foreach (ref float cost in costs)
        {
            cost = float.IsNaN(cost) ? float.PositiveInfinity : Calibration.Scale(Math.Max(0, cost));
        }
    }
}

/// <summary>What <see cref="Scorer"/> found for one utterance: the part of the evidence that takes time.</summary>
/// <param name="Costs">Each word's cost.</param>
/// <param name="Best">The word with the lowest.</param>
internal readonly record struct Scores(ReadOnlyMemory<float> Costs, int Best)
{
    public float BackgroundCost { get; init; }

    public WordFit? Fit { get; init; }

    /// <summary>Whether the utterance is more like a counter-example than like the best word.</summary>
    public bool IsCounterExample { get; init; }
}
