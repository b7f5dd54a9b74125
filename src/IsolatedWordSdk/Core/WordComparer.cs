using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace IsolatedWordSdk.Core;

/// <summary>Treats composed and decomposed spellings of a word as one, since file systems differ in which they return.</summary>
internal sealed class WordComparer : IEqualityComparer<string>
{
    public static WordComparer Instance { get; } = new();

    /// <summary>Whether a word has something to show and can be written as UTF-8.</summary>
    public static bool IsUsable([NotNullWhen(true)] string? word) => !string.IsNullOrWhiteSpace(word) && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(word)) == word;

    public static string Compose(string word) => Normalize(word, NormalizationForm.FormC);

    public static string Decompose(string word) => Normalize(word, NormalizationForm.FormD);

    public bool Equals(string? x, string? y) => x == y || (x is not null && y is not null && Compose(x) == Compose(y));

    public int GetHashCode(string obj) => Compose(obj).GetHashCode(StringComparison.Ordinal);

    private static string Normalize(string word, NormalizationForm form)
    {
        try
        {
            return word.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Text with an invalid code point has no normal form, and so equals only itself.
            return word;
        }
    }
}
