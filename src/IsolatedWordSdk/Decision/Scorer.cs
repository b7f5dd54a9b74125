using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Word models with their calibration: from features to the evidence for a decision. Immutable.</summary>
internal sealed record Scorer(IWordModels Models, Calibration Calibration)
{
    /// <summary>Scores an utterance against every word, and then backwards against the best. <paramref name="costs"/> becomes part of the result.</summary>
    public Evidence Weigh(FeatureSequence test, TimeSpan duration, Span<float> costs)
    {
        using var wanted = new Flags(costs.Length, true);
        Score(test, wanted.Span, costs);
        int best = TensorPrimitives.IndexOfMin<float>(costs);

        using var backwards = new Scratch(test.Values.Length);
        for (int t = 0; t < test.Count; t++)
        {
            test[test.Count - 1 - t].CopyTo(backwards.Span[(t * test.Dimension)..]);
        }

        using var background = new Scratch(costs.Length);
        wanted.Span.Clear();
        wanted.Span[best] = true;
        Score(new FeatureSequence(test.Format, backwards.Memory), wanted.Span, background.Span);
        return new Evidence
        {
            Costs = costs,
            Best = best,
            BackgroundCost = background.Span[best],
            OwnCost = Calibration.Own[best] < 0 ? null : Calibration.Scale(Calibration.Own[best]),
            RivalCost = Calibration.Rival[best] < 0 ? null : Calibration.Scale(Calibration.Rival[best]),
            Separation = Calibration.Separation > 0 ? Calibration.Scale(Calibration.Separation) : null,
            Duration = duration,
        };
    }

    private void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        costs.Fill(float.PositiveInfinity);
        Models.Score(test, wanted, costs);
        foreach (ref float cost in costs)
        {
            cost = float.IsNaN(cost) ? float.PositiveInfinity : Calibration.Scale(Math.Max(0, cost));
        }
    }
}
