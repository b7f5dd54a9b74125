using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Audio;

/// <summary>Lists the recordings in a folder or a manifest, always in the same order. No audio is read.</summary>
public static class Recordings
{
    private static readonly string[] ManifestExtensions = [".csv", ".tsv", ".txt"];

    /// <summary>Lists the labelled recordings of a folder or a CSV manifest.</summary>
    /// <remarks>
    /// A folder has a subfolder a word, or is the Free Spoken Digit Dataset or Speech Commands as they come. A manifest
    /// has the columns <c>path</c> and <c>word</c>, and optionally <c>speaker</c>, <c>start</c> and <c>end</c>.
    /// </remarks>
    /// <exception cref="IOException">The path is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">It lists no recordings, or a line of the manifest is wrong.</exception>
    public static ImmutableArray<Recording> Labeled(string path)
    {
        ImmutableArray<Recording> recordings = Directory.Exists(path)
            ? [.. WordFolders.Read(path)]
            : Manifest.Read(path, needsWords: true);
        if (recordings.IsEmpty)
        {
            throw new InvalidDataException(
                $"{path} has no recordings of words. Put each word's takes in a subfolder named after it, "
                    + $"such as {Path.Combine(path, "yes", "1.wav")}."
            );
        }

        return recordings;
    }

    /// <summary>
    /// Lists one audio file, every audio file under a folder, or the rows of a manifest, which needs only <c>path</c>.
    /// </summary>
    /// <exception cref="IOException">A folder or manifest is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A folder has no audio, or a line of a manifest is wrong.</exception>
    public static ImmutableArray<Recording> Any(string path)
    {
        if (!Directory.Exists(path))
        {
            return IsManifest(path) ? Manifest.Read(path, needsWords: false) : [new Recording(path)];
        }

        ImmutableArray<Recording> recordings = [.. Folders.AudioFilesUnder(path).Select(file => new Recording(file))];
        if (recordings.IsEmpty)
        {
            throw new InvalidDataException($"{path} holds no audio files. Check the path.");
        }

        return recordings;
    }

    /// <summary>
    /// Lists what <see cref="Any"/> does, and labels the recordings of a folder that has a subfolder for each word.
    /// </summary>
    /// <exception cref="IOException">A folder or manifest is missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A folder has no audio, or a line of a manifest is wrong.</exception>
    public static ImmutableArray<Recording> LabeledOrNot(string path)
    {
        IEnumerable<Recording> labelled = Directory.Exists(path) ? WordFolders.Read(path) : [];
        Dictionary<string, Recording> byPath = labelled.ToDictionary(recording => recording.Path);
        return [.. Any(path).Select(recording => byPath.GetValueOrDefault(recording.Path, recording))];
    }

    /// <summary>
    /// Lists the words in one long recording, from a text file such as Audacity exports for its labels.
    /// </summary>
    /// <param name="audio">The recording.</param>
    /// <param name="labels">Each line has a start and an end in seconds, and then the word. They are equal in a label at a point.</param>
    /// <returns>The recording alone, with no word, if the file has no lines.</returns>
    /// <exception cref="IOException">The labels are missing or cannot be read.</exception>
    /// <exception cref="InvalidDataException">A line is wrong.</exception>
    public static ImmutableArray<Recording> Timed(string audio, string labels)
    {
        var words = new List<Recording>();
        foreach ((int line, string[] fields) in TextFile.ReadFields(labels))
        {
            // Audacity puts a label's range of frequencies on a line of its own, after a backslash.
            if (fields[0] == @"\")
            {
                continue;
            }

            if (ParseLabel(audio, fields) is not { } word)
            {
                throw new InvalidDataException(
                    $"{labels}, line {line}: expected a start, an end that is no earlier, and a word, such as '1.25 1.9 lights on'."
                );
            }

            words.Add(word);
        }

        return words.Count == 0 ? [new Recording(audio)] : [.. words];
    }

    /// <summary>Tells whether a path is taken for a manifest, by its extension: .csv, .tsv or .txt.</summary>
    public static bool IsManifest(string path) => Folders.HasExtension(path, ManifestExtensions);

    /// <summary>
    /// The number of a take in the Free Spoken Digit Dataset, or null for a file that is named otherwise.
    /// </summary>
    internal static int? SpokenDigitTake(string path) => WordFolders.SpokenDigitTake(path);

    private static Recording? ParseLabel(string audio, string[] fields)
    {
        if (fields is not [string from, string to, _, ..])
        {
            return null;
        }

        TimeSpan? start = AudioTime.Parse(from);
        TimeSpan? end = AudioTime.Parse(to);
        if (start is null || end is null || end < start)
        {
            return null;
        }

        return new Recording(audio, string.Join(' ', fields[2..])) { Start = start, End = end };
    }
}
