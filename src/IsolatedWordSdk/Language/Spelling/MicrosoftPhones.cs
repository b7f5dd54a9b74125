using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Spelling;

/// <summary>Reads the pronunciations that Microsoft's grammars give: in IPA, in SAPI's English phones, or in UPS.</summary>
internal static class MicrosoftPhones
{
    private const string Consonants =
        "b:b ch:t͡ʃ d:d dh:ð f:f g:ɡ h:h jh:d͡ʒ k:k l:l m:m n:n ng:ŋ p:p r:ɹ s:s sh:ʃ t:t th:θ v:v w:w z:z zh:ʒ";

    // A mark of stress, length or a boundary has no sound.
    private static readonly Dictionary<string, string> Sapi = ToTable(
        $"{Consonants} y:j aa:ɑ ae:æ ah:ʌ ao:ɔ aw:aʊ ax:ə ay:aɪ eh:ɛ er:ɚ ey:eɪ ih:ɪ iy:i ow:oʊ oy:ɔɪ uh:ʊ uw:u "
            + "1: 2: -: &: _: !: ,: .: ?:"
    );

    private static readonly Dictionary<string, string> Ups = ToTable(
        $"{Consonants} j:j dx:ɾ gt:ʔ x:x c:ç ts:t͡s nj:ɲ i:i ih:ɪ e:e eh:ɛ ae:æ a:a aa:ɑ q:ɒ ah:ʌ ao:ɔ o:o uh:ʊ u:u "
            + "ax:ə axr:ɚ er:ɜ err:ɚ y:y yh:ʏ eu:ø oe:œ ix:ɨ ei:eɪ ai:aɪ au:aʊ oi:ɔɪ s1: s2: lng: .: +: _:"
    );

    /// <summary>Each pronunciation in IPA. Semicolons part them.</summary>
    /// <param name="written">What the grammar has.</param>
    /// <param name="alphabet">The name that it gives to its phones. Without one, the phones themselves tell.</param>
    /// <exception cref="ArgumentException">The alphabet or a phone is unknown.</exception>
    public static string[] ToIpa(string written, string? alphabet)
    {
        string[] each = [.. written.Split(';').Where(part => !string.IsNullOrWhiteSpace(part))];
        string[] converted = Array.ConvertAll(each, pronunciation => Convert(pronunciation, alphabet));
        return [.. converted.SelectMany(Ipa.Parse).Select(Ipa.Write)];
    }

    private static string Convert(string pronunciation, string? alphabet)
    {
        string[] phones = pronunciation.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Dictionary<string, string>? table = alphabet switch
        {
            "x-microsoft-sapi" => Sapi,
            "x-microsoft-ups" => Ups,
            "ipa" => null,
            null when pronunciation.Any(char.IsAsciiLetterUpper) => Ups,
            null => phones.All(Sapi.ContainsKey) ? Sapi : null,
            _ => throw new ArgumentException($"the alphabet '{Excerpt.Of(alphabet)}' is not supported. Use 'ipa'"),
        };
        if (table is null)
        {
            return pronunciation;
        }

        string ToSound(string phone) =>
            table.GetValueOrDefault(phone)
            ?? throw new ArgumentException(
                $"the phone '{Excerpt.Of(phone)}' is not known. Write the pronunciation in IPA"
            );

        return string.Join(' ', phones.Select(ToSound));
    }

    private static Dictionary<string, string> ToTable(string pairs) =>
        pairs
            .Split(' ')
            .Select(pair => pair.Split(':'))
            .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
}
