using System.Collections.Immutable;
using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class EvaluateCommand : ToolCommand
{
    private const int DefaultTakes = 3;
    private const double DefaultSensitivity = 0.5;

    private readonly Argument<string> _source = new("MODEL|DATA") { Description = "A model to test, or labelled recordings to train on." };
    private readonly Argument<string?> _test = new("TEST") { Description = "Labelled recordings to test on. Words that are not enrolled count as false accepts if accepted.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<int?> _takes = InRange(new Option<int?>("--takes") { Description = "Enrol each speaker's first K takes of a word, and test on their others.", HelpName = "K" }, 1, 100_000);
    private readonly Option<bool> _leaveOut = new("--leave-one-speaker-out") { Description = "Test each speaker on a model of the others; more than ten are left out in ten groups." };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();
    private readonly ConnectedArguments _connected = new();
    private readonly Option<string> _report = ReportOption();
    private readonly Option<bool> _json = JsonOption();

    public EvaluateCommand(Terminal terminal)
        : base(
            "evaluate",
            "Measure accuracy and rejection. DATA alone uses a known data set's own split, or else --takes 3.",
            terminal,
            "evaluate words.isw test-words",
            "evaluate words --takes 3 --report report.html",
            "evaluate takes.csv --leave-one-speaker-out --preset mfcc-hmm",
            "evaluate digits.isw strings.csv --connected",
            "evaluate free-spoken-digit-dataset") =>
        AddAll(_source, _test, _takes, _leaveOut, _pipeline.Preset, _pipeline.File, _pipeline.Encoder, _sensitivity, _report, _json, _connected.Connected, _connected.Decoder, _connected.Length, _connected.Grammar, _connected.Lexicon);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        (string source, string? test) = (arguments.GetRequiredValue(_source), arguments.GetValue(_test));
        (int? takes, bool leaveOut, Pipeline? pipeline) = (arguments.GetValue(_takes), arguments.GetValue(_leaveOut), _pipeline.Read(arguments));
        bool isModel = !Directory.Exists(source) && !Recordings.IsManifest(source);
        if (new[] { test is not null, takes is not null, leaveOut }.Count(given => given) > 1)
        {
            throw new UsageException("Give only one of TEST, --takes and --leave-one-speaker-out.");
        }

        if (isModel && File.Exists(source) && (test is null || pipeline is not null))
        {
            throw new UsageException("A model is tested as it is, on TEST recordings. To train and test, give DATA in its place.");
        }

        if (_connected.IsGiven(arguments))
        {
            return isModel && test is not null && arguments.GetValue(_report) is null
                ? EvaluateStrings(_connected.Read(arguments, Recognizer.Load(source))!, Read(test), arguments.GetValue(_json), cancellationToken)
                : throw new UsageException("--connected tests a MODEL on a manifest whose 'words' column holds each string, and writes no report.");
        }

        double? sensitivity = arguments.GetValue(_sensitivity);
        Recognizer? model = isModel ? WithSensitivity(Recognizer.Load(source), sensitivity) : null;
        EvaluationReport report = Terminal.WithProgress(show =>
        {
            var progress = new ImmediateProgress<double>(fraction => show("Evaluating", fraction));
            return model is not null
                ? Evaluator.Evaluate(model, Read(test!), progress, cancellationToken)
                : Evaluator.Evaluate(pipeline ?? new Pipeline(), ChooseSplits(source, test, takes, leaveOut), sensitivity, progress, cancellationToken);
        });

        if (arguments.GetValue(_json))
        {
            Terminal.Output.WriteLine(EvaluationText.ToJson(report));
        }
        else
        {
            EvaluationText.Print(report, Terminal);
        }

        if (arguments.GetValue(_report) is { } page)
        {
            EvaluationPage.Create(source, report, model?.Sensitivity ?? sensitivity ?? DefaultSensitivity).Save(page);
        }

        report.Errors.ToList().ForEach(Terminal.Error);
        return report.Errors.IsEmpty ? Tool.Done : Tool.BadInput;
    }

    private int EvaluateStrings(Func<AudioClip, ConnectedResult> recognize, ImmutableArray<Recording> strings, bool asJson, CancellationToken cancellationToken)
    {
        // A phrase counts as its words on both sides, since the manifest cannot tell it from them.
        WordErrors[] each = [.. strings.Select(recording =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return WordErrors.Between(Words(recording.Word), Words($"{recognize(recording.Load())}"));
        })];
        EvaluationText.Print(each.Aggregate((a, b) => a + b), new Rate(each.Count(errors => errors.Total == 0), each.Length), asJson, Terminal);
        return Tool.Done;

        static string[] Words(string? text) => text?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
    }

    private static ImmutableArray<Recording> Read(string data) => Recordings.Labeled(data).WithFfmpeg();

    private static ImmutableArray<Split> ChooseSplits(string data, string? test, int? takes, bool leaveOut) =>
        test is not null ? [new Split(Read(data), Read(test))]
        : leaveOut ? Split.LeaveSpeakersOut(Read(data))
        : takes is null && Split.Official(data) is { } official ? [new Split(official.Enrollment.WithFfmpeg(), official.Test.WithFfmpeg())]
        : Split.FirstTakes(Read(data), takes ?? DefaultTakes);
}
