using System.Globalization;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Audio;

/// <summary>Labels recordings by where they lie: in a subfolder a word, or as a known data set names them.</summary>
internal static class WordFolders
{
    private static readonly string[] DigitNames =
    [
        "zero",
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
    ];

    public static IEnumerable<Recording> Read(string folder)
    {
        // The Free Spoken Digit Dataset keeps all its files in one folder, which may be the one given.
        string inner = Path.Combine(folder, "recordings");
        string[] loose = [.. Folders.AudioFilesIn(Directory.Exists(inner) ? inner : folder)];
        if (loose.Length > 0 && loose.All(file => MatchSpokenDigit(file).Success))
        {
            return loose.Select(ToSpokenDigit);
        }

        return Folders.Subfolders(folder).Where(HoldsAWord).SelectMany(ReadWord);
    }

    /// <summary>
    /// The number of a take in the Free Spoken Digit Dataset, or null for a file that is named otherwise.
    /// </summary>
    public static int? SpokenDigitTake(string path)
    {
        Match name = MatchSpokenDigit(path);
        return name.Success ? int.Parse(name.Groups["take"].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Speech Commands keeps its noise beside its words.</summary>
    private static bool HoldsAWord(string folder) =>
        Path.GetFileName(folder) is not ("_background_noise_" or "_silence_");

    private static IEnumerable<Recording> ReadWord(string folder)
    {
        string word = WordComparer.AsTyped(Path.GetFileName(folder));
        IEnumerable<string> files = Folders.AudioFilesUnder(folder);
        return files.Select(file => new Recording(file, word) { Speaker = SpeakerOf(file, folder) });
    }

    private static string? SpeakerOf(string file, string wordFolder)
    {
        Match name = SpeechCommandsName.Match(Path.GetFileName(file));
        if (name.Success)
        {
            return name.Groups["speaker"].Value;
        }

        string? subfolder = Path.GetDirectoryName(Path.GetRelativePath(wordFolder, file));
        return string.IsNullOrEmpty(subfolder) ? null : WordComparer.AsTyped(subfolder);
    }

    private static Recording ToSpokenDigit(string file)
    {
        Match name = MatchSpokenDigit(file);
        int digit = name.Groups["digit"].Value[0] - '0';
        return new Recording(file, DigitNames[digit]) { Speaker = name.Groups["speaker"].Value };
    }

    private static Match MatchSpokenDigit(string file) => SpokenDigitName.Match(Path.GetFileName(file));

    private static Regex SpokenDigitName =>
        field ??= new(@"^(?<digit>[0-9])_(?<speaker>[^_]+)_(?<take>[0-9]{1,6})\.wav$");

    private static Regex SpeechCommandsName => field ??= new(@"^(?<speaker>[0-9a-f]{8})_nohash_[0-9]+\.wav$");
}
