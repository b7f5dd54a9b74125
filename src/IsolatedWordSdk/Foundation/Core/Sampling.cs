namespace IsolatedWordSdk.Core;

/// <summary>Deterministic ways to cap and summarise a list.</summary>
internal static class Sampling
{
    /// <summary>At most <paramref name="count"/> items, evenly spaced and in their order.</summary>
    public static T[] Spread<T>(this IReadOnlyList<T> items, int count)
    {
        if (items.Count <= count)
        {
            return [.. items];
        }

        // The list is cut into equal parts, and each gives the item at its middle.
        var chosen = new T[count];
        for (int part = 0; part < count; part++)
        {
            long middle = (2L * part + 1) * items.Count / (2 * count);
            chosen[part] = items[(int)middle];
        }

        return chosen;
    }

    /// <summary>The median of the finite values, or <paramref name="otherwise"/> if there are none.</summary>
    public static float Median(this IEnumerable<float> values, float otherwise = float.NaN)
    {
        float[] sorted = [.. values.Where(float.IsFinite)];
        if (sorted.Length == 0)
        {
            return otherwise;
        }

        Array.Sort(sorted);
        float lower = sorted[(sorted.Length - 1) / 2];
        float upper = sorted[sorted.Length / 2];
        return (lower + upper) / 2;
    }
}
