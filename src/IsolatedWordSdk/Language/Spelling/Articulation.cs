namespace IsolatedWordSdk.Spelling;

/// <summary>Where and how each letter of the IPA chart is made, and so which sounds are alike.</summary>
internal static class Articulation
{
    private const char Gap = '·';

    // A step in place, or in a vowel's height or backness, costs 1. These are measured against that.
    private const float OtherVoicing = 1.5f;
    private const float OtherRounding = 1.2f;
    private const float OtherModifier = 0.4f;
    private const float OtherKind = 100;

    // csharpier-ignore-start
    // The places run from the lips to the glottis, each voiceless and then voiced.
    // Manners that sound alike lie near each other on the scale before them.
    private static readonly (float Manner, string Places)[] Consonants =
    [
        (0.0f, "pb ·· ·· td ·· ʈɖ ·· cɟ kɡ qɢ ʡ· ʔ·"),
        (0.5f, "·ɓ ·· ·· ·ɗ ·· ·· ·· ·ʄ ·ɠ ·ʛ ·· ··"),
        (0.9f, "ʘ· ·· ǀ· ǁ· ǃ· ·· ·· ǂ· ·· ·· ·· ··"),
        (4.0f, "ɸβ fv θð sz ʃʒ ʂʐ ɕʑ çʝ xɣ χʁ ħʕ hɦ"),
        (4.3f, "·· ·· ·· ·· ɬɮ ·· ·· ·· ɧ· ·· ʜʢ ··"),
        (5.5f, "ʍw ·ʋ ·· ·ɹ ·· ·· ·· ·j ·ɰ ·· ·· ··"),
        (5.7f, "·· ·· ·· ·· ·ɻ ·· ·· ·ɥ ·· ·· ·· ··"),
        (7.0f, "·· ·ⱱ ·· ·ɾ ·ɽ ·· ·· ·· ·· ·· ·· ··"),
        (7.5f, "·ʙ ·· ·· ·r ·· ·· ·· ·· ·· ·· ·· ··"),
        (4.5f, "·· ·· ·· ·· ·· ·· ·· ·· ·· ·ʀ ·· ··"),
        (9.0f, "·· ·· ·· ·l ·ɭ ·· ·· ·ʎ ·ɫ ·ʟ ·· ··"),
        (8.0f, "·· ·· ·· ·ɺ ·· ·· ·· ·· ·· ·· ·· ··"),
        (15f,  "·m ·· ·· ·n ·· ·ɳ ·· ·ɲ ·ŋ ·ɴ ·· ··"),
        (15.2f, "·ɱ ·· ·· ·· ·· ·· ·· ·· ·· ·· ·· ··"),
    ];

    // Each row is a height, from close to open. Its places run from front to back, each spread and then rounded.
    private static readonly (float Height, string Places)[] Vowels =
    [
        (0, "iy ·· ɨʉ ·· ɯu"),
        (1, "·· ɪʏ ɿ· ʅʊ ··"),
        (2, "eø ·· ɘɵ ·· ɤo"),
        (3, "·· ·· ə· ɚ· ··"),
        (4, "ɛœ ·· ɜɞ ·· ʌɔ"),
        (5, "æ· ·· ɐ· ·· ··"),
        (6, "·ɶ a· ·· ·· ɑɒ"),
    ];
    // csharpier-ignore-end

    private static readonly Dictionary<char, Sound> Sounds = Chart(Consonants, isVowel: false)
        .Concat(Chart(Vowels, isVowel: true))
        .ToDictionary(cell => cell.Letter, cell => cell.Sound);

    public static bool Knows(char letter) => Sounds.ContainsKey(letter);

    /// <summary>How unlike two phones are. It is 0 only for the same one.</summary>
    public static float Distance(string phone, string other)
    {
        string letters = Ipa.LettersOf(phone);
        string otherLetters = Ipa.LettersOf(other);
        string modifiers = phone[letters.Length..];
        string otherModifiers = other[otherLetters.Length..];
        int differentModifiers = modifiers.Except(otherModifiers).Count() + otherModifiers.Except(modifiers).Count();

        // An affricate begins as one sound and ends as another.
        float atStart = Sounds[letters[0]].DistanceTo(Sounds[otherLetters[0]]);
        float atEnd = Sounds[letters[^1]].DistanceTo(Sounds[otherLetters[^1]]);
        return (atStart + atEnd) / 2 + OtherModifier * differentModifiers;
    }

    private static IEnumerable<(char Letter, Sound Sound)> Chart((float Level, string Places)[] rows, bool isVowel) =>
        from row in rows
        from place in row.Places.Split(' ').Index()
        from letter in place.Item.Index()
        where letter.Item != Gap
        select (letter.Item, new Sound(isVowel, row.Level, place.Index, IsSecondOfPair: letter.Index == 1));

    /// <summary>A cell of the chart. The second of a pair is voiced, or for a vowel rounded.</summary>
    private readonly record struct Sound(bool IsVowel, float Level, int Place, bool IsSecondOfPair)
    {
        public float DistanceTo(Sound other)
        {
            if (IsVowel != other.IsVowel)
            {
                return OtherKind;
            }

            float withinPair = IsVowel ? OtherRounding : OtherVoicing;
            float apart = Math.Abs(Level - other.Level) + Math.Abs(Place - other.Place);
            return IsSecondOfPair == other.IsSecondOfPair ? apart : apart + withinPair;
        }
    }
}
