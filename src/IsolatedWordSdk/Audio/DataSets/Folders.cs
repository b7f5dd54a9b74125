using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Audio;

/// <summary>Lists what is not hidden in a folder, with take 2 before take 10.</summary>
internal static class Folders
{
    /// <summary>Numbers in names are padded to this many digits, so that they sort by value.</summary>
    private const int SortedDigits = 12;

    private static readonly string[] AudioExtensions =
    [
        ".wav",
        ".wave",
        ".rf64",
        ".aif",
        ".aiff",
        ".aifc",
        ".sph",
        ".mp3",
        ".ogg",
        ".oga",
        ".flac",
        ".m4a",
        ".opus",
        ".webm",
        ".mp2",
        ".aac",
        ".ac3",
        ".amr",
        ".caf",
        ".wma",
        ".wv",
    ];

    public static IEnumerable<string> Subfolders(string folder) => List(folder, Directory.GetDirectories);

    public static IEnumerable<string> AudioFilesIn(string folder) =>
        List(folder, Directory.GetFiles).Where(file => HasExtension(file, AudioExtensions));

    /// <summary>Links to folders are not followed below the first level, since they may form a loop.</summary>
    public static IEnumerable<string> AudioFilesUnder(string folder)
    {
        IEnumerable<string> own = AudioFilesIn(folder);
        IEnumerable<string> subfolders = Subfolders(folder)
            .Where(inner => !File.GetAttributes(inner).HasFlag(FileAttributes.ReparsePoint));
        return own.Concat(subfolders.SelectMany(AudioFilesUnder));
    }

    public static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> List(string folder, Func<string, string[]> getEntries)
    {
        try
        {
            return getEntries(folder)
                .Where(entry => !IsHidden(entry))
                .OrderBy(PadNumbers, StringComparer.Ordinal)
                .ThenBy(entry => entry, StringComparer.Ordinal);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"{folder} may not be read. Check its permissions.", error);
        }
    }

    private static bool IsHidden(string entry) => Path.GetFileName(entry) is ['.', ..] or "__MACOSX";

    private static string PadNumbers(string entry) =>
        Digits.Replace(entry, number => number.Value.PadLeft(SortedDigits, '0'));

    private static Regex Digits => field ??= new("[0-9]+");
}
