namespace IsolatedWordSdk.NetStandard;

/// <summary>The functions of spans and arrays that the Polyfill package leaves out.</summary>
internal static class Spans
{
    extension<T>(ReadOnlySpan<T> span)
        where T : IEquatable<T>
    {
        public int Count(T wanted)
        {
            int count = 0;
            foreach (T value in span)
            {
                count += value.Equals(wanted) ? 1 : 0;
            }

            return count;
        }

        public bool ContainsAny(T one, T other) => span.IndexOfAny(one, other) >= 0;

        public ReadOnlySpan<T> TrimStart(T unwanted) =>
            span.IndexOfAnyExcept(unwanted) is int first and >= 0 ? span[first..] : [];

        public ReadOnlySpan<T> TrimEnd(T unwanted) => span[..(span.LastIndexOfAnyExcept(unwanted) + 1)];
    }

    extension(Array)
    {
        public static void Clear(Array array) => Array.Clear(array, 0, array.Length);
    }

    extension(GC)
    {
        /// <summary>Pins nothing. Arrays are pinned only to keep them aligned for vector registers.</summary>
        public static T[] AllocateArray<T>(int length, bool pinned) => new T[length];
    }
}
