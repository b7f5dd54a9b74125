using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Spelling;

/// <summary>Reads the International Phonetic Alphabet as people paste it from dictionaries and espeak-ng.</summary>
/// <remarks>
/// A phone is a letter, or the two of an affricate, and then its modifiers. A diphthong is two phones.
/// </remarks>
internal static class Ipa
{
    public const int MostPhones = 100;

    /// <summary>Marks of stress, length, tone and boundaries, and the brackets around a pronunciation.</summary>
    private const string Unheard = "/[]\\ˈˌ'’ːˑ:.-_‿|‖0123456789⁰¹²³⁴⁵⁶⁷⁸⁹⁻˥˦˧˨˩ꜛꜜ↑↓↗↘";

    /// <summary>These make another phone of the one before: aspirated, palatalised, nasal, rounded and so on.</summary>
    private const string Modifiers = "ʰʲ\u0303ʷˠˤˀʼʱⁿˡ";

    private const char Tie = '\u0361';
    private const string Syllabic = "\u0329\u030d";

    /// <summary>The stretches of Unicode that hold modifier letters and marks of tone.</summary>
    private static readonly (char First, char Last)[] RaisedLetters = [('ʰ', '˿'), ('ᴬ', 'ᵪ'), ('ᶛ', 'ᶿ'), ('꜀', 'ꜟ')];

    /// <summary>Other ways to write the same.</summary>
    private static readonly (string Written, string Meant)[] Equivalents =
    [
        ("\u035c", "\u0361"),
        ("\u200d", "\u0361"),
        ("c\u0327", "ç"),
        ("g", "ɡ"),
        ("ε", "ɛ"),
        ("ǝ", "ə"),
        ("ᵊ", "ə"),
        ("ʧ", "tʃ"),
        ("ʤ", "dʒ"),
        ("ʦ", "t\u0361s"),
        ("ʣ", "dz"),
        ("ʨ", "tɕ"),
        ("ʥ", "dʑ"),
        ("ʈ\u0361ʂ", "tʂ"),
        ("ʈʂ", "tʂ"),
        ("ɝ", "ɚ"),
        ("ə˞", "ɚ"),
        ("ɜ˞", "ɚ"),
        ("˞", "ɹ"),
        ("ʳ", "(ɹ)"),
        ("ᵻ", "ɪ"),
        ("ᵿ", "ʊ"),
        ("⁽", "("),
        ("⁾", ")"),
        ("tˢ", "t\u0361s"),
        ("ɩ", "ɪ"),
        ("ɷ", "ʊ"),
        ("ᴀ", "a"),
        ("ᴇ", "e"),
        ("ȵ", "ɲ"),
        ("γ", "ɣ"),
        ("φ", "ɸ"),
        ("ꞵ", "β"),
        ("ꭓ", "χ"),
    ];

    /// <summary>
    /// The phones of each pronunciation in a text. Several have commas between them, or each its own slashes or square
    /// brackets. Round brackets hold what may be left out.
    /// </summary>
    /// <exception cref="ArgumentException">A character is not IPA, or a pronunciation is empty or too long.</exception>
    public static IEnumerable<string[]> Parse(string text)
    {
        string plain = CanonicalForms.Decompose(text);
        foreach ((string written, string meant) in Equivalents)
        {
            plain = plain.Replace(written, meant, StringComparison.Ordinal);
        }

        foreach (string pronunciation in Between.Replace(plain, ",").Split(',', ';', '~'))
        {
            string full = OptionalPart.Replace(pronunciation, "$1");
            string shortest = OptionalPart.Replace(pronunciation, "");
            yield return ToPhones(full, text);
            if (shortest != full && shortest.Any(Articulation.Knows))
            {
                yield return ToPhones(shortest, text);
            }
        }
    }

    /// <summary>Phones as one text, from which <see cref="Parse"/> reads the same ones.</summary>
    public static string Write(IEnumerable<string> phones) => $"/{string.Join(' ', phones.Select(WithTie))}/";

    /// <summary>The phones of a text that <see cref="Write"/> has made. That is much quicker than parsing it.</summary>
    public static string[] Read(string written) =>
        written.Trim('/').Replace($"{Tie}", "", StringComparison.Ordinal).Split(' ');

    /// <summary>The letters of a phone, without its modifiers.</summary>
    public static string LettersOf(string phone) => phone.TrimEnd([.. Modifiers]);

    public static bool IsPhone(string text) =>
        LettersOf(text) is { Length: > 0 } letters && letters.All(Articulation.Knows);

    private static Regex OptionalPart => field ??= new(@"\(([^()]*)\)");

    /// <summary>What ends one pronunciation and begins the next: "/ /", "] or [", or one slash between two.</summary>
    private static Regex Between =>
        field ??= new(@"(?<=[^\s,;~/\[\]])\s?[/\]][\s,;~]{0,9}((or|and)\s{1,9})?[/\[]?(?=\s{0,9}[^\s,;~/\[\]\p{Cf}])");

    private static string WithTie(string phone) => LettersOf(phone).Length > 1 ? phone.Insert(1, $"{Tie}") : phone;

    private static string[] ToPhones(string pronunciation, string whole)
    {
        List<string> phones = [];
        char before = ' ';
        foreach (Rune rune in pronunciation.EnumerateRunes())
        {
            char character = rune.IsBmp ? (char)rune.Value : '\0';
            if (Articulation.Knows(character))
            {
                AddLetter(phones, character, before);
            }
            else if (Modifiers.Contains(character, StringComparison.Ordinal))
            {
                AddModifier(phones, character);
            }
            else if (Syllabic.Contains(character, StringComparison.Ordinal))
            {
                MakeSyllabic(phones);
            }
            else if (!IsUnheard(character))
            {
                throw NotIpa(rune, whole);
            }

            before = character;
        }

        // The encoder was taught that a doubled sound is one.
        string[] single = [.. phones.Where((phone, index) => index == 0 || phone != phones[index - 1])];
        return single.Length is > 0 and <= MostPhones
            ? single
            : throw new ArgumentException(
                $"The pronunciation '{Excerpt.Of(whole)}' has {single.Length} phones. Give from 1 to {MostPhones}."
            );
    }

    private static void AddLetter(List<string> phones, char letter, char before)
    {
        // Without a tie, t and s are two sounds, as in "lights". The hushing ones are always one.
        bool endsAffricate =
            phones is [.., var last]
            && (last, letter) switch
            {
                ("t", 'ʃ' or 'ɕ' or 'ʂ') or ("d", 'ʒ' or 'ʑ' or 'ʐ') => before == Tie || before == last[0],
                ("t", 's') => before == Tie,
                _ => false,
            };
        if (endsAffricate)
        {
            phones[^1] += letter;
        }
        else
        {
            phones.Add(letter.ToString());
        }
    }

    private static void AddModifier(List<string> phones, char modifier)
    {
        if (modifier == 'ʰ' && phones is [.., "t", "s"])
        {
            phones.RemoveAt(phones.Count - 1);
            phones[^1] = "ts";
        }

        if (phones.Count > 0)
        {
            phones[^1] += modifier;
        }
    }

    /// <summary>A syllabic l, m or n is heard with a weak vowel before it.</summary>
    private static void MakeSyllabic(List<string> phones)
    {
        if (phones is [.., "l" or "ɫ" or "m" or "n"])
        {
            phones.Insert(phones.Count - 1, "ə");
        }
    }

    /// <summary>The other diacritics and raised letters tell finer differences than the encoder hears.</summary>
    private static bool IsUnheard(char character) =>
        char.IsWhiteSpace(character)
        || Unheard.Contains(character, StringComparison.Ordinal)
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format
        || RaisedLetters.Any(block => block.First <= character && character <= block.Last);

    private static ArgumentException NotIpa(Rune rune, string whole) =>
        new(
            $"'{rune}' (U+{rune.Value:X4}) in '{Excerpt.Of(whole)}' is not IPA. "
                + "Write the sounds as a dictionary does, such as /stɒp/, and not the spelling."
        );
}
