using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Prompts for takes, trims and checks each, and asks again for a bad one.</summary>
internal sealed class RecordingSession(IAudioSource source, Terminal terminal)
{
    private const int MostFailures = 4;
    private const int SavedRate = 16_000;

    public async Task RecordAsync(string word, int takes, string folder, CancellationToken cancellationToken)
    {
        var kept = new List<AudioClip>();
        int failures = 0;
        while (kept.Count < takes)
        {
            terminal.Line($"Say \"{word}\" ({kept.Count + 1} of {takes})");
            AudioClip? take = await source.RecordTakeAsync(cancellationToken);
            string? problem = take is null
                ? "No word with a pause after it was heard."
                : Keep(word, take, folder, kept);
            if (problem is null)
            {
                terminal.Line("  Good.");
                failures = 0;
                continue;
            }

            terminal.Line($"  {problem} Once more.");
            failures++;
            if (failures == MostFailures)
            {
                throw new IOException(
                    $"{MostFailures} takes of '{word}' in a row were unusable. "
                        + "Check the microphone's level; the good takes so far are saved."
                );
            }
        }
    }

    /// <summary>
    /// Saves the take unless training would object to it. An earlier take that it shows to be odd is removed.
    /// </summary>
    /// <returns>Why another take is needed, or null if all is well.</returns>
    private static string? Keep(string word, AudioClip heard, string folder, List<AudioClip> kept)
    {
        string path = FirstFreePath(folder);
        AudioClip take = AudioClip.FromSamples(heard.Samples.Span, heard.SampleRate, name: path);
        TakeNote? note = Check(word, [.. kept, take]);
        if (note?.Take == path)
        {
            return note.Problem switch
            {
                TakeProblem.Clipped => "That was too loud: move back or lower the input level.",
                TakeProblem.OddOneOut => "That did not sound like the other takes.",
                _ => "That did not sound like speech.",
            };
        }

        Directory.CreateDirectory(folder);
        take.Resample(SavedRate).Save(path);
        kept.Add(take);
        if (note is null)
        {
            return null;
        }

        File.Delete(note.Take);
        kept.RemoveAll(earlier => earlier.Name == note.Take);
        return "That one is good, but an earlier take sounds unlike the rest and was dropped.";
    }

    private static string FirstFreePath(string folder) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Combine(folder, $"{number}.wav"))
            .First(path => !File.Exists(path));

    /// <summary>What training would say about the takes, if anything.</summary>
    private static TakeNote? Check(string word, AudioClip[] takes)
    {
        if (new EncoderEndpointer().FindSpeech(takes[^1]) is null)
        {
            return new TakeNote(word, takes[^1].Name, TakeProblem.Silent, Message: "");
        }

        var builder = new RecognizerBuilder();
        foreach (AudioClip take in takes)
        {
            builder.Enroll(word, take);
        }

        return builder.Build().Report.Takes.FirstOrDefault();
    }
}
