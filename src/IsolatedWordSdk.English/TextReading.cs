using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.English;

/// <summary>Cuts a text into words, numbers and signs, and gives the ways to say each in IPA.</summary>
internal static partial class TextReading
{
    private const string Unspoken = "-–—_/\\.,:;!?\"“”()[]…'";

    /// <summary>Capitals as short as this may be an abbreviation even where they are a word, as "US" is.</summary>
    private const int LongestAmbiguous = 3;

    /// <summary>Each letter of the first is read as the one under it. This needs no culture's tables.</summary>
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ’‘";
    private const string Plain = "aaaaaaceeeeiiiinoooooouuuuyyAAAAAACEEEEIIIINOOOOOOUUUUY''";

    private static readonly SearchValues<char> Vowels = SearchValues.Create("AEIOUY");

    private static readonly Dictionary<string, string> Signs = new()
    {
        ["&"] = "and",
        ["+"] = "plus",
        ["%"] = "percent",
        ["@"] = "at",
        ["#"] = "number",
        ["="] = "equals",
        ["°"] = "degrees",
        ["*"] = "star",
    };

    public static IEnumerable<string[]> Read(string text)
    {
        string plain = string.Concat(text.Where(IsNotAccent).Select(WithoutAccent));
        bool hasLowerCase = plain.Any(char.IsAsciiLetterLower);
        foreach (string chunk in plain.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            // The dictionary has some words with hyphens and full stops.
            bool isPunctuated = !chunk.All(char.IsAsciiLetter);
            if (isPunctuated && EnglishDictionary.Lists(chunk))
            {
                yield return EnglishDictionary.Pronounce(chunk);
                continue;
            }

            foreach (Match token in Token().Matches(chunk))
            {
                yield return Read(token, hasLowerCase, text);
            }
        }
    }

    [GeneratedRegex(
        """
            (?<number> (?<![A-Za-z0-9])-? (?=[0-9]) | (?=[0-9]) ) (?:[0-9]+(?:,[0-9]{3})*) (?:[.:][0-9]+)? (?:(?:st|nd|rd|th)\b)?
            | (?<capitals> [A-Z]{2,} ) (?<plural> '?s )? (?![a-z]|'[A-Z])
            | (?<word> [A-Z]+'[A-Z]+ | [A-Z]?[a-z]+ (?:'[a-z]+)* | [A-Z] (?:'[a-z]+)? )
            | \p{Cs}{2} | .
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    private static bool IsNotAccent(char character) =>
        char.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark;

    private static char WithoutAccent(char character)
    {
        int index = Accented.IndexOf(character, StringComparison.Ordinal);
        return index < 0 ? character : Plain[index];
    }

    private static string[] Read(Match token, bool hasLowerCase, string text)
    {
        if (token.Groups["number"].Success)
        {
            return Choices.Interleave(Numbers.Read(token.Value).Select(Say));
        }

        if (token.Groups["capitals"] is { Success: true } capitals)
        {
            string[] ways = ReadCapitals(capitals.Value, hasLowerCase);
            return token.Groups["plural"].Success ? Array.ConvertAll(ways, Arpabet.AddPlural) : ways;
        }

        if (token.Groups["word"].Success)
        {
            return EnglishDictionary.Pronounce(token.Value);
        }

        if (Signs.TryGetValue(token.Value, out string? name))
        {
            return Say(name);
        }

        return Unspoken.Contains(token.Value, StringComparison.Ordinal)
            ? [""]
            : throw new ArgumentException(
                $"'{token.Value}' in '{text}' cannot be read as English. Write it out, or give the word's IPA."
            );
    }

    private static string[] ReadCapitals(string capitals, bool hasLowerCase)
    {
        string byLetters = string.Join(' ', capitals.Select(EnglishDictionary.NameOf));
        bool isWord =
            capitals.Length > EnglishDictionary.LongestAlwaysListed
                ? capitals.AsSpan().ContainsAny(Vowels)
                : EnglishDictionary.Lists(capitals);
        if (!isWord)
        {
            return [byLetters];
        }

        string[] asWord = EnglishDictionary.Pronounce(capitals);
        return hasLowerCase && capitals.Length <= LongestAmbiguous ? [.. asWord, byLetters] : asWord;
    }

    private static string[] Say(string words) => Choices.Join(words.Split(' ').Select(EnglishDictionary.Pronounce));
}
