using System.Globalization;

namespace IsolatedWordSdk.Connected;

/// <summary>What SRGS and JSGF have in common about their tokens.</summary>
internal static class WrittenWords
{
    /// <summary>Punctuation that is read aloud.</summary>
    private const string Spoken = "&%#@*";

    /// <summary>Whether a bare token is only punctuation, which nobody says.</summary>
    public static bool IsUnspoken(string token) =>
        token.All(character => char.IsPunctuation(character) && !Spoken.Contains(character, StringComparison.Ordinal));

    /// <summary>A text with single spaces between its words, and none around them.</summary>
    public static string Tidy(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The weight of an option, or null if the text is no number from 0 up.</summary>
    public static double? ReadWeight(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double weight);
        return isNumber && double.IsFinite(weight) && weight >= 0 ? weight : null;
    }
}
