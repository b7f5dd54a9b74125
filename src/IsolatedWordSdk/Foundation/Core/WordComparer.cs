using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace IsolatedWordSdk.Core;

/// <summary>
/// Treats composed and decomposed spellings of a word as one, since file systems differ in which they return.
/// </summary>
internal sealed class WordComparer : IEqualityComparer<string>
{
    public static WordComparer Instance { get; } = new();

    /// <summary>Whether a word has something to show and can be written as UTF-8.</summary>
    public static bool IsUsable([NotNullWhen(true)] string? word) =>
        !string.IsNullOrWhiteSpace(word) && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(word)) == word;

    public static string Compose(string word) => CanonicalForms.Compose(word);

    public static string Decompose(string word) => CanonicalForms.Decompose(word);

    /// <summary>
    /// A file's name as it was typed, if the file system may have decomposed it. Any other is left as it is.
    /// </summary>
    public static string AsTyped(string name) => Decompose(name) == name ? Compose(name) : name;

    public bool Equals(string? x, string? y) => x == y || (x is not null && y is not null && Compose(x) == Compose(y));

    public int GetHashCode(string obj) => Compose(obj).GetHashCode(StringComparison.Ordinal);
}
