namespace IsolatedWordSdk.Core;

/// <summary>Deterministic ways to cap and summarise a list.</summary>
internal static class Sampling
{
    /// <summary>At most <paramref name="count"/> items, evenly spaced and in their order.</summary>
    public static T[] Spread<T>(this IReadOnlyList<T> items, int count) =>
        items.Count <= count
            ? [.. items]
            : [.. Enumerable.Range(0, count).Select(i => items[(int)((2L * i + 1) * items.Count / (2 * count))])];

    /// <summary>The median of the finite values, or <paramref name="otherwise"/> if there are none.</summary>
    public static float Median(this IEnumerable<float> values, float otherwise = float.NaN)
    {
        float[] sorted = [.. values.Where(float.IsFinite)];
        Array.Sort(sorted);
        return sorted.Length == 0 ? otherwise : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
