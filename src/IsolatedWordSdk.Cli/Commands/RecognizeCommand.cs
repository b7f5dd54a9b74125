using System.CommandLine;
using System.Text;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class RecognizeCommand : ToolCommand
{
    /// <summary>Recordings are answered this many at a time, on all cores, and then printed in their order.</summary>
    private const int Batch = 256;

    private readonly Argument<string> _model = SharedOptions.Model();
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "Audio files, folders or CSV manifests.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<bool> _json = SharedOptions.Json();
    private readonly ConnectedArguments _connected = new();
    private readonly Option<double?> _sensitivity = SharedOptions.Sensitivity();

    public RecognizeCommand(Terminal terminal)
        : base("recognize", "Say which word each recording holds.", terminal)
    {
        AddAll(_model, _inputs, _json, _sensitivity);
        AddAll(_connected.All);
    }

    public override string[] Examples =>
        [
            "recognize words.isw unknown.wav",
            "recognize words.isw clips/ more.csv --json",
            "recognize digits.isw pin.wav --connected --length 4",
        ];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Recognizer saved = Recognizer.Load(arguments.GetRequiredValue(_model));
        Recognizer recognizer = WithSensitivity(saved, arguments.GetValue(_sensitivity));
        var answerer = new Answerer(recognizer, _connected.Read(arguments, recognizer), arguments.GetValue(_json));
        IEnumerable<Func<Answer>> jobs = arguments.GetRequiredValue(_inputs).SelectMany(answerer.JobsFor);

        int status = Tool.Done;
        foreach (Func<Answer>[] batch in jobs.Chunk(Batch))
        {
            Answer[] answers = RunAll(batch, cancellationToken);
            Print(answers);
            if (answers.Any(answer => answer.Error is not null))
            {
                status = Tool.BadInput;
            }

            if (Terminal.IsOutputClosed())
            {
                break;
            }
        }

        return status;
    }

    private static Answer[] RunAll(Func<Answer>[] jobs, CancellationToken cancellationToken)
    {
        var answers = new Answer[jobs.Length];
        var options = new ParallelOptions
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, jobs.Length, options, i => answers[i] = jobs[i]());
        return answers;
    }

    private void Print(Answer[] answers)
    {
        // Every write is flushed, so the lines go out in one.
        var lines = new StringBuilder();
        foreach (Answer answer in answers)
        {
            if (answer.Line is not null)
            {
                lines.AppendLine(answer.Line);
            }
        }

        Terminal.Output.Write(lines.ToString());
        foreach (Answer answer in answers)
        {
            if (answer.Error is not null)
            {
                Terminal.Error(answer.Error);
            }
        }
    }
}
