using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.English;

/// <summary>Gives the ways to say each word, number and sign of a text, in IPA.</summary>
internal sealed class TextReading
{
    private const string Unspoken = "-–—_/\\.,:;!?\"“”()[]…'";

    /// <summary>Capitals as short as this may be an abbreviation even in a phrase that is all capitals.</summary>
    private const int ShortAbbreviation = 3;

    private const string Vowels = "AEIOUY";

    private static readonly Dictionary<string, string> Signs = new()
    {
        ["&"] = "and",
        ["+"] = "plus",
        ["%"] = "percent",
        ["@"] = "at",
        ["#"] = "number",
        ["="] = "equals",
        ["*"] = "star",
        ["×"] = "times",
        ["²"] = "squared",
    };

    private readonly string _text;
    private readonly List<Token> _tokens;

    /// <summary>Whether it is several words with no small letter, so that capitals mean nothing.</summary>
    private readonly bool _isAllCapitals;

    private TextReading(string text)
    {
        _text = text;
        _tokens = Tokens.Split(text);
        _isAllCapitals = !text.Any(char.IsLower) && _tokens.Count(token => token.Kind == TokenKind.Capitals) > 1;
    }

    /// <exception cref="ArgumentException">It has a character that is not English.</exception>
    public static IEnumerable<string[]> Read(string text)
    {
        var reading = new TextReading(text);
        return Enumerable.Range(0, reading._tokens.Count).Select(reading.ReadToken);
    }

    private static string[] Say(params IEnumerable<string> readings) =>
        Choices.Interleave(
            readings.Select(words => Choices.Join(words.Split(' ').Select(EnglishDictionary.Pronounce)))
        );

    /// <summary>"Five dollars", and with cents also "five dollars ninety nine" and "five ninety nine".</summary>
    private static IEnumerable<string> ReadPrice(string sign, string amount)
    {
        if (amount.Split('.') is not [var whole, [_, _] cents])
        {
            return Numbers.Read(amount).Select(number => $"{number} {Units.Read(sign, amount)[0]}");
        }

        string inWholes = ReadPrice(sign, whole).First();
        if (cents == "00")
        {
            return [inWholes];
        }

        string inCents = Numbers.Read(cents.TrimStart('0')).First();
        return
        [
            $"{inWholes} {inCents}",
            $"{Numbers.Read(whole).First()} {Numbers.SecondPair(cents)}",
            $"{inWholes} and {inCents} cents",
        ];
    }

    private string[] ReadToken(int index)
    {
        Token token = _tokens[index];
        string? amount =
            index > 0 && _tokens[index - 1] is { Kind: TokenKind.Number or TokenKind.Fraction } before
                ? before.Text
                : null;
        string[] asWritten = token.Kind switch
        {
            TokenKind.Price => Say(ReadPrice(token.Text[..1], token.Text[1..])),
            TokenKind.Fraction => Say(Numbers.ReadFraction(token.Text, followsWhole: amount is not null)),
            TokenKind.Number => Say(Numbers.Read(token.Text)),
            TokenKind.Unit => token.Text.All(char.IsAsciiLetter) ? [ByLetters(token.Text)] : [],
            TokenKind.Capitals => ReadCapitals(token.Text),
            TokenKind.Word => [.. EnglishDictionary.Pronounce(token.Text), .. ReadLastLetter(index)],
            TokenKind.Sharp => Say("sharp"),
            TokenKind.Dot => [.. Say("dot"), ""],
            _ => ReadSign(token.Text),
        };
        string[] ways = Choices.Interleave([Say(Units.Read(token.Text, amount)), asWritten]);
        return ways.Length > 0
            ? ways
            : throw new ArgumentException(
                $"'{token.Text}' in '{Excerpt.Of(_text)}' cannot be read as English. Write it out, or give the word's IPA."
            );
    }

    private static string ByLetters(string letters) =>
        string.Join(' ', letters.ToUpperInvariant().Select(EnglishDictionary.NameOf));

    private static string[] ReadSign(string sign)
    {
        if (Signs.TryGetValue(sign, out string? name))
        {
            return Say(name);
        }

        return Unspoken.Contains(sign, StringComparison.Ordinal) ? [""] : [];
    }

    /// <summary>One letter is a Roman numeral only at the end of a name, as in "part I".</summary>
    private string[] ReadLastLetter(int index)
    {
        bool endsName =
            index > 0
            && index == _tokens.Count - 1
            && _tokens[index - 1].Kind is (TokenKind.Word or TokenKind.Capitals);
        return endsName && _tokens[index].Text is "I" or "V" or "X" ? Say(RomanNumerals.Read(_tokens[index].Text)) : [];
    }

    /// <summary>Capitals may be a numeral, a word or an abbreviation, and get each reading that they could have.</summary>
    private string[] ReadCapitals(string written)
    {
        string capitals = written.TrimEnd('s').TrimEnd('\'');
        bool isLong = capitals.Length > EnglishDictionary.LongestAlwaysListed;
        bool isShort = capitals.Length <= ShortAbbreviation;
        bool canBeSaid = !isShort && capitals.Any(Vowels.Contains);
        bool isWord = isLong ? canBeSaid : EnglishDictionary.Lists(capitals);
        bool mayBeAbbreviation = isShort || !(isLong || _isAllCapitals);

        string[] asWord = isWord || canBeSaid ? EnglishDictionary.Pronounce(capitals) : [];
        string[] byLetters = !isWord || mayBeAbbreviation ? [ByLetters(capitals)] : [];
        string[] asNumeral = Say(RomanNumerals.Read(capitals));
        string[] ways = Choices.Interleave(isWord ? [asNumeral, asWord, byLetters] : [asNumeral, byLetters, asWord]);
        return capitals == written ? ways : Array.ConvertAll(ways, Arpabet.AddPlural);
    }
}
