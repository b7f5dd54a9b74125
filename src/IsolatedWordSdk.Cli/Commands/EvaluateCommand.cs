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
    private const double DefaultFalseAccepts = 0.02;

    private readonly Argument<string> _source = new("MODEL|DATA") { Description = "A model to test, or labelled recordings to train on." };
    private readonly Argument<string?> _test = new("TEST") { Description = "Labelled recordings to test on. Words that are not enrolled count as false accepts if accepted.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<int?> _takes = InRange(new Option<int?>("--takes") { Description = "Enrol each speaker's first K takes of a word, and test on their others.", HelpName = "K" }, 1, 100_000);
    private readonly Option<bool> _leaveOut = new("--leave-one-speaker-out") { Description = "Test each speaker on a model of the others; more than ten are left out in ten groups." };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();
    private readonly ConnectedArguments _connected = new();
    private readonly ListeningArguments _listening = new();
    private readonly Option<double?> _falseAccepts = InRange(
        new Option<double?>("--false-accepts")
        {
            Description = "Advise the sensitivity that accepts this share of unknown words. The default is 0.02.",
            HelpName = "SHARE",
        },
        0,
        1);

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
            "evaluate words.isw test-words --false-accepts 0.01",
            "evaluate words.isw evening.wav --labels evening.txt",
            "evaluate free-spoken-digit-dataset")
    {
        AddAll(_source, _test, _takes, _leaveOut, _pipeline.Preset, _pipeline.File, _pipeline.Encoder);
        AddAll(_sensitivity, _falseAccepts, _report, _json, _listening.Listen, _listening.Labels, _listening.Spot);
        AddAll(_connected.Connected, _connected.Decoder, _connected.Length, _connected.Grammar, _connected.Lexicon);
    }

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

        double? sensitivity = arguments.GetValue(_sensitivity);
        double? falseAccepts = arguments.GetValue(_falseAccepts);
        Recognizer? model = isModel ? WithSensitivity(Recognizer.Load(source), sensitivity) : null;
        bool isForClips = arguments.GetValue(_report) is not null || falseAccepts is not null;
        if (_listening.IsGiven(arguments))
        {
            return model is not null && test is not null && !isForClips && !_connected.IsGiven(arguments)
                ? EvaluateListening(model, test, arguments, cancellationToken)
                : throw new UsageException(
                    "--listen, --labels and --spot test a MODEL on long recordings, without --connected, --report or --false-accepts.");
        }

        if (_connected.IsGiven(arguments))
        {
            return model is not null && test is not null && !isForClips
                ? EvaluateStrings(_connected.Read(arguments, model)!, Read(test), arguments.GetValue(_json), cancellationToken)
                : throw new UsageException(
                    "--connected tests a MODEL on a manifest whose 'words' column holds each string, and writes no report or advice.");
        }

        EvaluationReport report = Terminal.WithProgress(show =>
        {
            var progress = new ImmediateProgress<double>(fraction => show("Evaluating", fraction));
            return model is not null
                ? Evaluator.Evaluate(model, Read(test!), progress, cancellationToken)
                : Evaluator.Evaluate(pipeline ?? new Pipeline(), ChooseSplits(source, test, takes, leaveOut), sensitivity, progress, cancellationToken);
        });

        if (arguments.GetValue(_json))
        {
            Terminal.Output.WriteLine(EvaluationText.ToJson(report, falseAccepts ?? DefaultFalseAccepts));
        }
        else
        {
            EvaluationText.Print(report, Terminal);
            if (falseAccepts is not null || report.FalseAccepts.Total > 0)
            {
                EvaluationText.PrintAdvice(report, falseAccepts ?? DefaultFalseAccepts, Terminal);
            }
        }

        if (arguments.GetValue(_report) is { } page)
        {
            EvaluationPage.Create(source, report, model?.Sensitivity ?? sensitivity ?? DefaultSensitivity).Save(page);
        }

        report.Errors.ToList().ForEach(Terminal.Error);
        return report.Errors.IsEmpty ? Tool.Done : Tool.BadInput;
    }

    private int EvaluateListening(Recognizer model, string test, ParseResult arguments, CancellationToken cancellationToken)
    {
        ImmutableArray<Recording> labels = _listening.ReadLabels(arguments, test);
        var report = ListeningReport.Of(model, labels, _listening.ReadOptions(arguments), cancellationToken);
        if (arguments.GetValue(_json))
        {
            Terminal.Output.WriteLine(ListeningText.ToJson(report));
        }
        else
        {
            ListeningText.Print(report, Terminal);
        }

        return Tool.Done;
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
