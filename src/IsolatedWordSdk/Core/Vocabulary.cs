using System.Collections.Immutable;

namespace IsolatedWordSdk.Core;

/// <summary>Finds a word among the enrolled ones.</summary>
internal static class Vocabulary
{
    private const int MostListed = 20;

    public static int Find(this ImmutableArray<string> words, string word)
    {
        ArgumentNullException.ThrowIfNull(word);
        int index = words.IndexOf(word) is >= 0 and int exact ? exact : words.IndexOf(word, 0, WordComparer.Instance);
        return index >= 0 ? index : throw NotEnrolled(word, words);
    }

    public static ArgumentException NotEnrolled(string word, IEnumerable<string> words) =>
        new($"'{word}' is not an enrolled word. The words are: {string.Join(", ", words.Take(MostListed))}{(words.Skip(MostListed).Any() ? ", …" : ".")}");
}
