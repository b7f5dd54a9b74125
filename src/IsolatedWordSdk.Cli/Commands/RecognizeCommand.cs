using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class RecognizeCommand : ToolCommand
{
    private const int Batch = 256;
    private const int LongestWordClipSeconds = 30;

    private readonly Argument<string> _model = ModelArgument();
    private readonly Argument<string[]> _inputs = new("INPUT") { Description = "Audio files, folders or CSV manifests.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _json = JsonOption();
    private readonly Option<double?> _sensitivity = SensitivityOption();

    public RecognizeCommand(Terminal terminal)
        : base("recognize", "Say which word each recording holds.", terminal, "recognize words.isw unknown.wav", "recognize words.isw clips/ more.csv --json") =>
        AddAll(_model, _inputs, _json, _sensitivity);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Recognizer recognizer = WithSensitivity(Recognizer.Load(arguments.GetRequiredValue(_model)), arguments.GetValue(_sensitivity));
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
        }

        return status;

        IEnumerable<Func<Answer>> JobsOf(string input)
        {
            try
            {
                return Recordings.Any(input).WithFfmpeg().Select(recording => (Func<Answer>)(() => Recognize(recognizer, recording, asJson)));
            }
            catch (Exception error) when (error is IOException or InvalidDataException)
            {
                return [() => Failure(input, error, asJson)];
            }
        }
    }

    private static Answer Recognize(Recognizer recognizer, Recording recording, bool asJson)
    {
        try
        {
            RecognitionResult result = recognizer.Recognize(LoadWord(recording));
            return new Answer(!asJson ? $"{Terminal.Printable(recording.Name)}\t{Terminal.Printable(Describe(result))}" : JsonLines.Object(json =>
            {
                json.WriteString("path", recording.Path);
                json.WriteResult(result, recording.Start ?? TimeSpan.Zero);
            }));
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return Failure(recording.Path, error, asJson);
        }
    }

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
