using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>What one input adds to standard output and to standard error.</summary>
internal readonly record struct Answer(string? Line, string? Error = null);

/// <summary>
/// Makes the answers of 'recognize'. An input that cannot be used is an answer too, but a fault is not.
/// </summary>
/// <param name="recognizer">What recognises a word.</param>
/// <param name="connected">What recognises a string, or null if single words are wanted.</param>
/// <param name="asJson">Whether a line is JSON, or else cells between tabs.</param>
internal sealed class Answerer(Recognizer recognizer, Func<AudioClip, ConnectedResult>? connected, bool asJson)
{
    /// <summary>Only one word would be found in a long recording, and the rest passed over in silence.</summary>
    private const int LongestWordClipSeconds = 30;

    /// <summary>A job for each recording of a file, a folder or a manifest. The jobs may run at once.</summary>
    public IEnumerable<Func<Answer>> JobsFor(string input)
    {
        try
        {
            return Recordings.Any(input).WithFfmpeg().Select(JobFor);
        }
        catch (Exception error) when (InputErrors.Include(error))
        {
            return [() => Failure(input, error)];
        }

        Func<Answer> JobFor(Recording recording) => () => AnswerFor(recording);
    }

    private static string ToRow(Recording recording, string answer) =>
        $"{Terminal.Printable(recording.Name)}\t{Terminal.Printable(answer)}";

    private Answer AnswerFor(Recording recording)
    {
        try
        {
            AudioClip clip = recording.Load();
            string line = connected is null ? WordLine(recording, clip) : StringLine(recording, connected(clip));
            return new Answer(line);
        }
        catch (Exception error) when (InputErrors.Include(error))
        {
            return Failure(recording.Path, error);
        }
    }

    private string WordLine(Recording recording, AudioClip clip)
    {
        double seconds = clip.Duration.TotalSeconds;
        if (seconds > LongestWordClipSeconds)
        {
            throw new InvalidDataException(
                $"{recording.Name} lasts {seconds:0} seconds, "
                    + $"and 'recognize' takes one word of at most {LongestWordClipSeconds}. "
                    + "To find the words in a long recording, use 'isoword listen'."
            );
        }

        RecognitionResult result = recognizer.Recognize(clip);
        if (!asJson)
        {
            return ToRow(recording, Wording.Describe(result));
        }

        return JsonLines.Object(json =>
        {
            json.WriteString("path", recording.Path);
            json.WriteResult(result, recording.Start ?? TimeSpan.Zero, asSentence: recognizer.Grammar is not null);
        });
    }

    private string StringLine(Recording recording, ConnectedResult result)
    {
        if (!asJson)
        {
            return ToRow(recording, result.Words.IsEmpty ? "(no words)" : result.ToString());
        }

        TimeSpan offset = recording.Start ?? TimeSpan.Zero;
        return JsonLines.Object(json =>
        {
            json.WriteString("path", recording.Path);
            json.WriteWords(result.Words, offset);
            json.WriteBoolean("accepted", result.IsAccepted);
            json.WriteSlots(result.Slots);
        });
    }

    private Answer Failure(string path, Exception error)
    {
        if (!asJson)
        {
            return new Answer(Line: null, error.Message);
        }

        string line = JsonLines.Object(json =>
        {
            json.WriteString("path", path);
            json.WriteString("error", error.Message);
        });
        return new Answer(line, error.Message);
    }
}
