using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>Runs a matcher on the words whose outlines fit best, and ranks the others behind those.</summary>
/// <remarks>
/// Typed and recorded words have a list each, for the reason that <see cref="SoundReranker"/> gives. Counter-examples are
/// always scored.
/// </remarks>
internal static class Shortlist
{
    /// <summary>Keeps a ratio finite where a take fits its own outline at no cost.</summary>
    private const float LeastCost = 1e-6f;

    /// <summary>As <see cref="IWordModels.Score"/>. Without outlines, the matcher scores every wanted word.</summary>
    public static void Score(
        IWordModels models,
        Outlines? outlines,
        FeatureSequence test,
        ReadOnlySpan<bool> wanted,
        Span<float> costs
    )
    {
        if (outlines is null || wanted[..outlines.Words].Count(true) <= outlines.Shortlisted)
        {
            models.Score(test, wanted, costs);
            return;
        }

        using var rough = new Scratch(outlines.Words);
        outlines.Measure(test, rough.Span);

        using var chosen = new Flags(wanted.Length, false);
        wanted.CopyTo(chosen.Span);
        foreach (int[] kind in outlines.Kinds)
        {
            Narrow(kind, outlines.Shortlisted, rough.Span, chosen.Span);
        }

        models.Score(test, chosen.Span, costs);
        foreach (int[] kind in outlines.Kinds)
        {
            EstimateOthers(kind, rough.Span, wanted, chosen.Span, costs);
        }
    }

    /// <summary>A word that was left out costs as much more than the list's worst as its outline does.</summary>
    private static void EstimateOthers(
        int[] kind,
        ReadOnlySpan<float> rough,
        ReadOnlySpan<bool> wanted,
        ReadOnlySpan<bool> chosen,
        Span<float> costs
    )
    {
        float worst = float.NegativeInfinity;
        float worstOutline = LeastCost;
        foreach (int word in kind)
        {
            if (chosen[word] && float.IsFinite(costs[word]))
            {
                worst = Math.Max(worst, costs[word]);
                worstOutline = Math.Max(worstOutline, rough[word]);
            }
        }

        float scale = float.IsFinite(worst) ? Math.Max(worst, LeastCost) / worstOutline : float.PositiveInfinity;
        foreach (int word in kind)
        {
            if (wanted[word] && !chosen[word])
            {
                costs[word] = scale * Math.Max(rough[word], worstOutline);
            }
        }
    }

    /// <summary>Leaves only the nearest of a kind's words chosen, and any that tie with the last of them.</summary>
    private static void Narrow(int[] kind, int size, ReadOnlySpan<float> rough, Span<bool> chosen)
    {
        using var memory = new Scratch(size);
        Span<float> least = memory.Span;
        least.Fill(float.PositiveInfinity);
        foreach (int word in kind)
        {
            if (chosen[word] && rough[word] < least[^1])
            {
                InsertInOrder(least, rough[word]);
            }
        }

        foreach (int word in kind)
        {
            chosen[word] &= rough[word] <= least[^1];
        }
    }

    /// <summary>Puts a value among some that rise, and drops the last.</summary>
    private static void InsertInOrder(Span<float> rising, float value)
    {
        int place = rising.Length - 1;
        for (; place > 0 && rising[place - 1] > value; place--)
        {
            rising[place] = rising[place - 1];
        }

        rising[place] = value;
    }
}
