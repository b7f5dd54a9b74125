namespace IsolatedWordSdk.Core;

/// <summary>Shortens a user's text for a message, which must not quote more than a line.</summary>
/// <remarks>The English package and the tool compile this source too.</remarks>
internal static class Excerpt
{
    private const int MostCharacters = 80;

    public static string Of(string text)
    {
        int lineEnd = text.AsSpan().IndexOfAny('\r', '\n');
        int length = Math.Min(lineEnd < 0 ? text.Length : lineEnd, MostCharacters);
        if (length == text.Length)
        {
            return text;
        }

        bool splitsPair = length > 0 && char.IsHighSurrogate(text[length - 1]);
        return $"{text[..(splitsPair ? length - 1 : length)]}…";
    }
}
