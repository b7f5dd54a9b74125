using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Gives the best few words exactly the costs of a full search, and the others infinity. Thread-safe.
/// </summary>
/// <remarks>
/// A word's cost can only fall once it has k templates, so the last of the best such costs is a limit at which to
/// abandon the rest.
/// </remarks>
internal sealed class BestWordSearch(NearestTemplates<FeatureSequence> nearest, ReferenceBank bank, int bestWords)
{
    private readonly TemplateLayout _layout = nearest.Layout;

    public int BestWords => bestWords;

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wantedTemplates, Span<float> costs)
    {
        float[] ofTemplates = Infinities(_layout.Count);
        float limit = AlignAndAbandon(test, wantedTemplates, ofTemplates);

        // A mean is no less than its least term, but may need a template that was abandoned.
        using var again = new Flags(_layout.Count, false);
        for (int word = 0; word < costs.Length; word++)
        {
            Range own = _layout.Of(word);
            if (Elementwise.Least(ofTemplates.AsSpan(own)) <= limit)
            {
                wantedTemplates[own].CopyTo(again.Span[own]);
            }
        }

        nearest.Score(test, again.Span, costs);
        float worstKept = LastOfBest(costs.ToArray());
        foreach (ref float cost in costs)
        {
            cost = cost <= worstKept ? cost : float.PositiveInfinity;
        }
    }

    private static float[] Infinities(int count) => [.. Enumerable.Repeat(float.PositiveInfinity, count)];

    /// <summary>Writes the cost of each template that is not abandoned, and returns the final limit.</summary>
    private float AlignAndAbandon(FeatureSequence test, ReadOnlySpan<bool> wanted, float[] ofTemplates)
    {
        float[] upperBounds = Infinities(_layout.Words);
        float limit = float.PositiveInfinity;
        bank.AlignWithin(test, wanted, ofTemplates, Tighten);
        return limit;

        float Tighten(int[] written)
        {
            foreach (int template in written.Where(template => ofTemplates[template] < limit))
            {
                int word = _layout.WordOf(template);
                float[] own = ofTemplates[_layout.Of(word)];
                if (own.Count(float.IsFinite) >= Math.Min(_layout.Neighbors, own.Length))
                {
                    upperBounds[word] = _layout.MeanOfNearest(own);
                }

                if (upperBounds[word] < limit)
                {
                    limit = LastOfBest(upperBounds);
                }
            }

            return limit;
        }
    }

    private float LastOfBest(float[] costs) => costs.Order().ElementAt(Math.Min(bestWords, costs.Length) - 1);
}
