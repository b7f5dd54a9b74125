using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>What the enrolment says about each word's costs. A cost of −1 is one that it could not measure.</summary>
/// <param name="Own">For each word, the usual cost of one of its takes that was left out of training.</param>
/// <param name="Rival">For each word, the usual cost of one of its takes against the nearest other word.</param>
/// <param name="Squared">Whether costs are squared before they are compared, because the distance is a norm.</param>
internal sealed record Calibration(float[] Own, float[] Rival, bool Squared)
{
    public const float Unknown = -1;

    public static Calibration Read(ModelReader reader, int words) => new(reader.ReadFloats(words, 1), reader.ReadFloats(words, 1), reader.ReadInt(0, 1) == 1);

    public void Write(ModelWriter writer)
    {
        writer.Write(Own);
        writer.Write(Rival);
        writer.Write(Squared ? 1 : 0);
    }

    /// <summary>Scores an utterance against every word, and then backwards against the best. <paramref name="costs"/> becomes part of the result.</summary>
    public Evidence Weigh(IWordModels models, FeatureSequence test, TimeSpan duration, Span<float> costs)
    {
        using var wanted = new Flags(costs.Length, true);
        Score(models, test, wanted.Span, costs);
        int best = TensorPrimitives.IndexOfMin<float>(costs);

        using var backwards = new Scratch(test.Values.Length);
        for (int t = 0; t < test.Count; t++)
        {
            test[test.Count - 1 - t].CopyTo(backwards.Span[(t * test.Dimension)..]);
        }

        using var background = new Scratch(costs.Length);
        wanted.Span.Clear();
        wanted.Span[best] = true;
        Score(models, new FeatureSequence(test.Format, backwards.Memory), wanted.Span, background.Span);
        return new Evidence
        {
            Costs = costs,
            Best = best,
            BackgroundCost = background.Span[best],
            OwnCost = Own[best] < 0 ? null : Scale(Own[best]),
            RivalCost = Rival[best] < 0 ? null : Scale(Rival[best]),
            Duration = duration,
        };
    }

    private void Score(IWordModels models, FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        costs.Fill(float.PositiveInfinity);
        models.Score(test, wanted, costs);
        foreach (ref float cost in costs)
        {
            cost = float.IsNaN(cost) ? float.PositiveInfinity : Scale(Math.Max(0, cost));
        }
    }

    private float Scale(float cost) => Squared ? cost * cost : cost;
}
