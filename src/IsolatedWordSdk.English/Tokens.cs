using System.Globalization;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.English;

/// <summary>What a piece of text is. The groups of the pattern that finds them have these names.</summary>
internal enum TokenKind
{
    /// <summary>A number with a sign of money before it.</summary>
    Price,
    Fraction,
    Number,

    /// <summary>A symbol of a unit that no other kind would hold whole, such as km/h.</summary>
    Unit,
    Capitals,
    Word,

    /// <summary>The # after a letter.</summary>
    Sharp,

    /// <summary>A full stop before letters, as in .NET.</summary>
    Dot,
    Sign,
}

internal readonly record struct Token(TokenKind Kind, string Text);

/// <summary>Cuts a text into words, numbers and signs, in plain letters.</summary>
internal static class Tokens
{
    /// <summary>Each letter of the first is read as the one under it. This needs no culture's tables.</summary>
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ’‘⁄♯−";
    private const string Plain = "aaaaaaceeeeiiiinoooooouuuuyyAAAAAACEEEEIIIINOOOOOOUUUUY''/#-";

    /// <summary>Characters that stand for several, each before what it stands for.</summary>
    private const string Ligatures =
        "½1/2 ⅓1/3 ⅔2/3 ¼1/4 ¾3/4 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8 ℃°C ℉°F ⅠI ⅡII ⅢIII ⅣIV ⅤV ⅥVI ⅦVII ⅧVIII ⅨIX ⅩX ⅪXI ⅫXII";

    private static readonly Dictionary<char, string> Expansions = Ligatures
        .Split(' ')
        .ToDictionary(entry => entry[0], entry => $" {entry[1..]} ");

    private static readonly TokenKind[] Kinds = Enum.GetValues<TokenKind>();

    public static List<Token> Split(string text)
    {
        string plain = string.Concat(text.Where(IsNotAccent).Select(ToPlain));
        List<Token> tokens = [];
        foreach (string chunk in plain.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            // The dictionary has some words with hyphens and full stops.
            bool isPunctuatedWord = !chunk.All(char.IsAsciiLetter) && EnglishDictionary.Lists(chunk);
            tokens.AddRange(
                isPunctuatedWord ? [new Token(TokenKind.Word, chunk)] : Pattern.Matches(chunk).Select(ToToken)
            );
        }

        return tokens;
    }

    private static Regex Pattern =>
        field ??= new(
            """
            (?<Price> [$€£¥] [0-9]+ (?:,[0-9]{3})* (?:\.[0-9]+)? )
            | (?<Fraction> (?<![0-9/]) [1-9][0-9]? / [1-9][0-9]{0,2} (?![0-9/]) )
            | (?<Number> (?:(?<![A-Za-z0-9])-)? [0-9]+ (?:,[0-9]{3})* (?:[.:][0-9]+)? (?:(?:st|nd|rd|th)\b)? )
            | (?<Unit> (?: °[CF] | km/h | m/s | [kMG]Hz | kWh? | m[LVA] | [dk]B ) (?![A-Za-z]) )
            | (?<Capitals> [A-Z]{2,} (?:'?s)? (?![a-z]|'[A-Z]) )
            | (?<Word> [A-Z]+'[A-Z]+ | [A-Z]?[a-z]+ (?:'[a-z]+)* | [A-Z] (?:'[a-z]+)? )
            | (?<Sharp> (?<=\b[A-Za-z]) \# (?![0-9]) )
            | (?<Dot> (?<!\.) \. (?=[A-Za-z]{2}) )
            | (?<Sign> \p{Cs}{2} | . )
            """,
            RegexOptions.IgnorePatternWhitespace
        );

    private static Token ToToken(Match match) => new(Kinds.First(kind => match.Groups[$"{kind}"].Success), match.Value);

    private static bool IsNotAccent(char character) =>
        char.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark;

    private static string ToPlain(char character)
    {
        int index = Accented.IndexOf(character, StringComparison.Ordinal);
        return index >= 0 ? $"{Plain[index]}" : Expansions.GetValueOrDefault(character, $"{character}");
    }
}
