namespace IsolatedWordSdk.Tests.Support;

internal static class Arrays
{
    /// <summary>An item for each index, made at once and in order, so that seeded items are always the same.</summary>
    public static T[] Of<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    /// <summary>The rows, one after another.</summary>
    public static T[] Flatten<T>(this IEnumerable<T[]> rows) => [.. rows.SelectMany(row => row)];
}
