namespace IsolatedWordSdk.Core;

/// <summary>How many words a recogniser may have. At either limit, it is built within 1 GB of memory.</summary>
/// <remarks>The English package and the tool compile this source too, to refuse a list before they pronounce it.</remarks>
internal static class VocabularyLimits
{
    public const int MostWords = 50_000;

    /// <summary>A matcher holds frames for every word, typed or not.</summary>
    private const int MostWithMatcher = 12_000;

    /// <exception cref="ArgumentException">There are too many.</exception>
    public static void ThrowIfTooMany(int words)
    {
        if (words > MostWords)
        {
            throw new ArgumentException(
                $"There are {words} words, and a recogniser holds {MostWords} at most. Keep only those that your app needs."
            );
        }
    }

    public static IEnumerable<string> FindProblemsWithMatcher(int words)
    {
        if (words > MostWithMatcher)
        {
            yield return $"There are {words} words. With any recording or a custom rule, a recogniser holds {MostWithMatcher} at most. "
                + "Use fewer, or only typed ones.";
        }
    }
}
