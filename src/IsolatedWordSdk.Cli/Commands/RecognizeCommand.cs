using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class RecognizeCommand : ToolCommand
{
    private const int Batch = 256;
    private const int LongestWordClipSeconds = 30;

    private readonly Argument<string> _model = ModelArgument();
    private readonly Argument<string[]> _inputs = new("INPUT") { Description = "Audio files, folders or CSV manifests.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _json = JsonOption();
    private readonly ConnectedArguments _connected = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();

    public RecognizeCommand(Terminal terminal)
        : base("recognize", "Say which word each recording holds.", terminal, "recognize words.isw unknown.wav", "recognize words.isw clips/ more.csv --json", "recognize digits.isw pin.wav --connected --length 4") =>
        AddAll(_model, _inputs, _json, _sensitivity, _connected.Connected, _connected.Decoder, _connected.Length, _connected.Grammar, _connected.Lexicon);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Recognizer recognizer = WithSensitivity(Recognizer.Load(arguments.GetRequiredValue(_model)), arguments.GetValue(_sensitivity));
        Func<AudioClip, ConnectedResult>? connected = _connected.Read(arguments, recognizer);
        bool asJson = arguments.GetValue(_json);
        int status = Tool.Done;
        foreach (Func<Answer>[] batch in arguments.GetRequiredValue(_inputs).SelectMany(JobsOf).Chunk(Batch))
        {
            var answers = new Answer[batch.Length];
            Parallel.For(0, batch.Length, new() { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount }, i => answers[i] = batch[i]());
            Terminal.Output.Write(string.Concat(answers.Select(answer => answer.Line is null ? "" : answer.Line + Environment.NewLine)));
            foreach (string error in answers.Select(answer => answer.Error).OfType<string>())
            {
                Terminal.Error(error);
                status = Tool.BadInput;
            }

            if (Terminal.IsOutputClosed())
            {
                break;
            }
        }

        return status;

        IEnumerable<Func<Answer>> JobsOf(string input)
        {
            try
            {
                return Recordings.Any(input).WithFfmpeg().Select(recording => (Func<Answer>)(() => Try(recording, asJson, () => connected is null ? Recognize(recognizer, recording, asJson) : RecognizeString(connected, recording, asJson))));
            }
            catch (Exception error) when (error is IOException or InvalidDataException)
            {
                return [() => Failure(input, error, asJson)];
            }
        }
    }

    private static Answer Try(Recording recording, bool asJson, Func<string> recognize)
    {
        try
        {
            return new Answer(recognize());
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return Failure(recording.Path, error, asJson);
        }
    }

    private static string Recognize(Recognizer recognizer, Recording recording, bool asJson)
    {
        RecognitionResult result = recognizer.Recognize(LoadWord(recording));
        return !asJson ? ToRow(recording, Describe(result)) : JsonLines.Object(json =>
        {
            json.WriteString("path", recording.Path);
            json.WriteResult(result, recording.Start ?? TimeSpan.Zero);
        });
    }

    private static string RecognizeString(Func<AudioClip, ConnectedResult> connected, Recording recording, bool asJson)
    {
        (ConnectedResult result, TimeSpan offset) = (connected(recording.Load()), recording.Start ?? TimeSpan.Zero);
        return !asJson ? ToRow(recording, result.Words.IsEmpty ? "(no words)" : $"{result}") : JsonLines.Object(json =>
        {
            json.WriteString("path", recording.Path);
            json.WriteObjects("words", result.Words, word =>
            {
                json.WriteString("word", word.Word);
                json.WriteTimes(offset + word.Start, offset + word.End);
            });
            json.WriteBoolean("accepted", result.IsAccepted);
        });
    }

    private static string ToRow(Recording recording, string answer) => $"{Terminal.Printable(recording.Name)}\t{Terminal.Printable(answer)}";

    /// <summary>Only one word would be found in a long recording, and the rest passed over in silence.</summary>
    private static AudioClip LoadWord(Recording recording) => recording.Load() is var clip && clip.Duration.TotalSeconds <= LongestWordClipSeconds
        ? clip
        : throw new InvalidDataException($"{recording.Name} lasts {clip.Duration.TotalSeconds:0} seconds, and 'recognize' takes one word of at most {LongestWordClipSeconds}. To find the words in a long recording, use 'isoword listen'.");

    private static Answer Failure(string path, Exception error, bool asJson) => new(Error: error.Message, Line: !asJson ? null : JsonLines.Object(json =>
    {
        json.WriteString("path", path);
        json.WriteString("error", error.Message);
    }));

    /// <summary>What one input adds to standard output and to standard error.</summary>
    private readonly record struct Answer(string? Line, string? Error = null);
}
