namespace IsolatedWordSdk.NetStandard;

/// <summary>One Unicode character, which may be two chars.</summary>
internal readonly record struct Rune(int Value)
{
    public static Rune ReplacementChar => new(0xFFFD);

    public bool IsBmp => Value <= char.MaxValue;

    public override string ToString() => char.ConvertFromUtf32(Value);
}

internal static class Runes
{
    /// <summary>The characters of a text. Half of a pair is the replacement character.</summary>
    public static IEnumerable<Rune> EnumerateRunes(this string text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsSurrogatePair(text, at))
            {
                yield return new Rune(char.ConvertToUtf32(text, at++));
            }
            else
            {
                yield return char.IsSurrogate(text[at]) ? Rune.ReplacementChar : new Rune(text[at]);
            }
        }
    }
}
