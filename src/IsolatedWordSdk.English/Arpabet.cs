namespace IsolatedWordSdk.English;

/// <summary>From the CMU dictionary's phones to IPA. A vowel may end in a digit for its stress.</summary>
/// <remarks>The tool compiles this source too.</remarks>
internal static class Arpabet
{
    private const string Table =
        "AA:ɑ AE:æ AH:ə AO:ɔ AW:aʊ AY:aɪ EH:ɛ ER:ɚ EY:eɪ IH:ɪ IY:i OW:oʊ OY:ɔɪ UH:ʊ UW:u "
        + "B:b CH:t͡ʃ D:d DH:ð F:f G:ɡ HH:h JH:d͡ʒ K:k L:l M:m N:n NG:ŋ P:p R:ɹ S:s SH:ʃ T:t TH:θ V:v W:w Y:j Z:z ZH:ʒ";

    private static readonly Dictionary<string, string> Letters = Table
        .Split(' ')
        .Select(pair => pair.Split(':'))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public static bool IsPhone(string text) => Letters.ContainsKey(WithoutStress(text));

    public static bool HasVowel(string[] phones) => phones.Any(IsVowel);

    /// <summary>The IPA of a word's phones, which have spaces between them.</summary>
    public static string ToIpa(string word, string phones)
    {
        string[] all = phones.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int? strong = FindStrongAh(word, all);
        return string.Concat(
            all.Select(
                (phone, index) => index == strong || phone is "AH1" or "AH2" ? "ʌ" : Letters[WithoutStress(phone)]
            )
        );
    }

    public static string AddPlural(string ipa) =>
        ipa[^1] switch
        {
            's' or 'z' or 'ʃ' or 'ʒ' => $"{ipa}ɪz",
            'p' or 't' or 'k' or 'f' or 'θ' => $"{ipa}s",
            _ => $"{ipa}z",
        };

    private static bool IsVowel(string phone) => phone[0] is 'A' or 'E' or 'I' or 'O' or 'U';

    private static string WithoutStress(string phone) => phone.TrimEnd('0', '1', '2');

    /// <summary>Where no stress is marked, the vowels of "cup" and "the" are written alike. The spelling tells.</summary>
    private static int? FindStrongAh(string word, string[] phones)
    {
        int[] vowels = [.. Enumerable.Range(0, phones.Length).Where(index => IsVowel(phones[index]))];
        char firstVowelLetter = word.FirstOrDefault(letter => letter is 'a' or 'e' or 'i' or 'o' or 'u');
        bool isStrong = firstVowelLetter == 'u' || (firstVowelLetter == 'o' && vowels.Length == 1);
        return isStrong && vowels is [int first, ..] && phones[first] == "AH" ? first : null;
    }
}
