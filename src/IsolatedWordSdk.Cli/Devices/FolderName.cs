using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Which words can name a folder that 'train' then reads under the same name.</summary>
internal static partial class FolderName
{
    public static bool IsUsable(string word, bool onWindows) =>
        !string.IsNullOrWhiteSpace(word)
        && !HiddenOrNested().IsMatch(word)
        && !(onWindows && NotOnWindows().IsMatch(word));

    [GeneratedRegex(@"^\.|[/\\\0]")]
    private static partial Regex HiddenOrNested();

    /// <summary>
    /// Windows forbids some characters, drops a last dot or space, and keeps some names for devices.
    /// </summary>
    [GeneratedRegex(
        @"[<>:""|?*\x01-\x1F]|[. ]$|^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NotOnWindows();
}
