using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Word models with their calibration: from features to the evidence for a decision. Immutable.</summary>
/// <remarks>
/// The models may end with groups of counter-examples, which are scored as words but are no evidence.
/// </remarks>
internal sealed record WordScorer(IWordModels Models, Calibration Calibration)
{
    /// <summary>The mean takes, if the encoder is phonetic.</summary>
    public MeanTakes? Means { get; init; }

    /// <summary>How many of the best words are measured again, against those.</summary>
    public int RescoredWords { get; init; } = 1;

    public int CounterGroups { get; init; }

    public int Words => Calibration.Own.Length;

    /// <summary>How many costs an utterance gets.</summary>
    public int Costs => Words + CounterGroups;

    /// <summary>Scores an utterance against every word, and then more closely against the best.</summary>
    /// <param name="utterance">Its features.</param>
    /// <param name="costs">Room for <see cref="Costs"/> values, which becomes part of the result.</param>
    /// <param name="ruledOut">For each word, whether to do without it. Empty for none.</param>
    /// <param name="withBackground">Whether to measure the background cost too.</param>
    public Scores Score(
        FeatureSequence utterance,
        Memory<float> costs,
        ReadOnlySpan<bool> ruledOut = default,
        bool withBackground = true
    )
    {
        using var wanted = new Flags(Costs, true);
        for (int word = 0; word < ruledOut.Length; word++)
        {
            wanted.Span[word] = !ruledOut[word];
        }

        Score(utterance, wanted.Span, costs.Span);
        Span<float> ofWords = costs.Span[..Words];
        int cheapest = TensorPrimitives.IndexOfMin(ofWords);
        float overruledUnder = Calibration.Scale(Calibration.CounterLimits[cheapest]) * ofWords[cheapest];

        FittedWord? fitted = Means is null ? null : new SoundReranker(Means, utterance, ofWords).Run(RescoredWords);
        int best = fitted?.Word ?? cheapest;
        return new Scores(costs[..Words], best)
        {
            IsCounterExample = CounterGroups > 0 && Elementwise.Least(costs.Span[Words..Costs]) < overruledUnder,
            BackgroundCost = withBackground ? ScoreBackwards(utterance, best) : float.PositiveInfinity,
            Fit = fitted?.Fit,
        };
    }

    /// <summary>The lowest cost of any group of counter-examples, or infinity if there is none.</summary>
    public float ScoreCounterExamples(FeatureSequence utterance)
    {
        if (CounterGroups == 0)
        {
            return float.PositiveInfinity;
        }

        using var costs = new Scratch(Costs);
        using var wanted = new Flags(Costs, true);
        wanted.Span[..Words].Clear();
        Score(utterance, wanted.Span, costs.Span);
        return Elementwise.Least(costs.Span);
    }

    public Evidence ToEvidence(Scores scores, TimeSpan start, TimeSpan end) =>
        Complete(new Evidence { Start = start, Duration = end - start }, scores);

    /// <summary>Adds scores and the calibration to what is known of an utterance's time and surroundings.</summary>
    public Evidence Complete(Evidence setting, Scores scores) =>
        setting with
        {
            Costs = scores.Costs.Span,
            Best = scores.Best,
            BackgroundCost = scores.BackgroundCost,
            OwnCost = ScaleIfKnown(Calibration.Own[scores.Best]),
            RivalCost = ScaleIfKnown(Calibration.Rival[scores.Best]),
            Separation = ScaleIfKnown(Calibration.Separation),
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
        Shortlist.Score(Models, Means?.Outlines, utterance, wanted, costs);
        for (int word = 0; word < costs.Length; word++)
        {
            bool isScored = wanted[word] && !float.IsNaN(costs[word]);
            costs[word] = isScored ? Calibration.Scale(Math.Max(0, costs[word])) : float.PositiveInfinity;
        }
    }
}

/// <summary>What <see cref="WordScorer"/> found for one utterance: the part of the evidence that takes time.</summary>
/// <param name="Costs">Each word's cost.</param>
/// <param name="Best">The word with the lowest.</param>
internal readonly record struct Scores(ReadOnlyMemory<float> Costs, int Best)
{
    public float BackgroundCost { get; init; }

    public WordFit? Fit { get; init; }

    /// <summary>Whether the utterance is more like a counter-example than like the best word.</summary>
    public bool IsCounterExample { get; init; }
}
