using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Audio;

/// <summary>Lists the recordings in a folder or a manifest, always in the same order. No audio is read.</summary>
public static partial class Recordings
{
    private static readonly string[] AudioExtensions =
        [".wav", ".wave", ".rf64", ".aif", ".aiff", ".aifc", ".sph", ".mp3", ".ogg", ".oga", ".flac", ".m4a", ".opus", ".webm"];

    private static readonly string[] ManifestExtensions = [".csv", ".tsv", ".txt"];

    private static readonly string[] DigitNames = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

    /// <summary>The labelled recordings of a folder or a CSV manifest.</summary>
    /// <remarks>
    /// A folder has a subfolder a word, or is the Free Spoken Digit Dataset or Speech Commands as they come. A manifest
    /// has the columns <c>path</c> and <c>word</c>, and optionally <c>speaker</c>, <c>start</c> and <c>end</c>.
    /// </remarks>
    /// <exception cref="IOException">The path is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It lists no recordings, or a line of the manifest is wrong.</exception>
    public static ImmutableArray<Recording> Labeled(string path)
    {
        ImmutableArray<Recording> recordings = Directory.Exists(path) ? [.. InWordFolders(path)] : Manifest.Read(path, needsWords: true);
        return recordings.IsEmpty
            ? throw new InvalidDataException($"{path} has no recordings of words. Put each word's takes in a subfolder named after it, such as {Path.Combine(path, "yes", "1.wav")}.")
            : recordings;
    }

    /// <summary>One audio file, every audio file under a folder, or the rows of a manifest, which needs only <c>path</c>.</summary>
    /// <exception cref="IOException">A folder or manifest is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A folder has no audio, or a line of a manifest is wrong.</exception>
    public static ImmutableArray<Recording> Any(string path)
    {
        if (!Directory.Exists(path))
        {
            return IsManifest(path) ? Manifest.Read(path, needsWords: false) : [new Recording(path)];
        }

        ImmutableArray<Recording> recordings = [.. AudioFilesUnder(path).Select(file => new Recording(file))];
        return recordings.IsEmpty ? throw new InvalidDataException($"{path} holds no audio files. Check the path.") : recordings;
    }

    /// <summary>Like <see cref="Any"/>, but with the words that a folder's subfolders are named for, if it has such.</summary>
    /// <exception cref="IOException">A folder or manifest is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A folder has no audio, or a line of a manifest is wrong.</exception>
    public static ImmutableArray<Recording> LabeledOrNot(string path)
    {
        Dictionary<string, Recording> labelled = Directory.Exists(path) ? InWordFolders(path).ToDictionary(each => each.Path) : [];
        return [.. Any(path).Select(recording => labelled.GetValueOrDefault(recording.Path, recording))];
    }

    /// <summary>The words in one long recording, from a text file such as Audacity exports for its labels.</summary>
    /// <param name="audio">The recording.</param>
    /// <param name="labels">Each line has a start and an end in seconds, and then the word.</param>
    /// <returns>The recording alone, with no word, if the file has no lines.</returns>
    /// <exception cref="IOException">The labels are missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A line is wrong.</exception>
    public static ImmutableArray<Recording> Timed(string audio, string labels)
    {
        Recording Parse(string[] fields, int line) =>
            fields is [var from, var to, _, ..] && Manifest.ParseTime(from) is { } start && Manifest.ParseTime(to) is { } end && start < end
                ? new Recording(audio, string.Join(' ', fields[2..])) { Start = start, End = end }
                : throw new InvalidDataException(
                    $"{labels}, line {line}: expected a start, a later end and a word, such as '1.25 1.9 lights on'.");

        // Audacity puts a label's range of frequencies on a line of its own, after a backslash.
        return
        [
            .. TextFile.ReadFields(labels)
                .Where(line => line.Fields[0] != @"\")
                .Select(line => Parse(line.Fields, line.Number))
                .DefaultIfEmpty(new Recording(audio)),
        ];
    }

    /// <summary>Whether a path is taken for a manifest, which goes by its extension: .csv, .tsv or .txt.</summary>
    public static bool IsManifest(string path) => HasExtension(path, ManifestExtensions);

    /// <summary>The number of a take in the Free Spoken Digit Dataset, or null for a file that is named otherwise.</summary>
    internal static int? SpokenDigitTake(string path) =>
        SpokenDigitName().Match(Path.GetFileName(path)) is { Success: true } match ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : null;

    private static IEnumerable<Recording> InWordFolders(string folder)
    {
        string digits = Directory.Exists(Path.Combine(folder, "recordings")) ? Path.Combine(folder, "recordings") : folder;
        string[] loose = [.. Visible(digits, files: true).Where(file => HasExtension(file, AudioExtensions))];
        return loose.Length > 0 && loose.All(file => SpokenDigitName().IsMatch(Path.GetFileName(file)))
            ? loose.Select(ToSpokenDigit)
            : Visible(folder, files: false).Where(word => Path.GetFileName(word) is not ("_background_noise_" or "_silence_")).SelectMany(InWordFolder);
    }

    private static IEnumerable<Recording> InWordFolder(string folder)
    {
        string word = WordComparer.AsTyped(Path.GetFileName(folder));
        return AudioFilesUnder(folder).Select(file => new Recording(file, word) { Speaker = SpeakerOf(file, folder) });
    }

    private static string? SpeakerOf(string file, string wordFolder)
    {
        if (SpeechCommandsName().Match(Path.GetFileName(file)) is { Success: true } match)
        {
            return match.Groups[1].Value;
        }

        string? subfolder = Path.GetDirectoryName(Path.GetRelativePath(wordFolder, file));
        return string.IsNullOrEmpty(subfolder) ? null : WordComparer.AsTyped(subfolder);
    }

    private static Recording ToSpokenDigit(string file)
    {
        Match match = SpokenDigitName().Match(Path.GetFileName(file));
        return new Recording(file, DigitNames[match.Value[0] - '0']) { Speaker = match.Groups[1].Value };
    }

    /// <summary>Links to folders are not followed below the first level, since they may form a loop.</summary>
    private static IEnumerable<string> AudioFilesUnder(string folder) =>
        Visible(folder, files: true).Where(file => HasExtension(file, AudioExtensions))
            .Concat(Visible(folder, files: false).Where(inner => new DirectoryInfo(inner).LinkTarget is null).SelectMany(AudioFilesUnder));

    /// <summary>Entries that are not hidden, with take 2 before take 10.</summary>
    private static IEnumerable<string> Visible(string folder, bool files)
    {
        try
        {
            return (files ? Directory.GetFiles(folder) : Directory.GetDirectories(folder))
                .Where(entry => Path.GetFileName(entry) is not (['.', ..] or "__MACOSX")).OrderBy(entry => Digits().Replace(entry, number => number.Value.PadLeft(12, '0')), StringComparer.Ordinal).ThenBy(entry => entry, StringComparer.Ordinal);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"{folder} may not be read. Check its permissions.", error);
        }
    }

    private static bool HasExtension(string path, string[] extensions) => extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"^[0-9]_([^_]+)_([0-9]{1,6})\.wav$")]
    private static partial Regex SpokenDigitName();

    [GeneratedRegex(@"^([0-9a-f]{8})_nohash_[0-9]+\.wav$")]
    private static partial Regex SpeechCommandsName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
