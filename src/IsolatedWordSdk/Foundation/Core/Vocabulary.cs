using System.Collections.Immutable;

namespace IsolatedWordSdk.Core;

/// <summary>Finds a word among the enrolled ones.</summary>
internal static class Vocabulary
{
    private const int MostListed = 20;

    public static int Find(this ImmutableArray<string> words, string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        int exact = words.IndexOf(word);
        if (exact >= 0)
        {
            return exact;
        }

        int equivalent = words.IndexOf(word, 0, WordComparer.Instance);
        if (equivalent >= 0)
        {
            return equivalent;
        }

        throw NotEnrolled(word, words);
    }

    public static ArgumentException NotEnrolled(string word, IEnumerable<string> words)
    {
        string listed = string.Join(", ", words.Take(MostListed).Select(Excerpt.Of));
        string ending = words.Skip(MostListed).Any() ? ", …" : ".";
        return new ArgumentException($"'{Excerpt.Of(word)}' is not an enrolled word. The words are: {listed}{ending}");
    }
}
