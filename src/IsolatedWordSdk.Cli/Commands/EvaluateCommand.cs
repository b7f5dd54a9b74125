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

    private readonly Argument<string> _source = new("MODEL|DATA")
    {
        Description = "A model to test, or labelled recordings to train on.",
    };
    private readonly Argument<string?> _test = new("TEST")
    {
        Description = "Labelled recordings to test on. Words that are not enrolled count as false accepts if accepted.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly NumberOption<int> _takes = new("--takes", least: 1, most: 100_000)
    {
        Description = "Enrol each speaker's first K takes of a word, and test on their others.",
        HelpName = "K",
    };
    private readonly Option<bool> _leaveOut = new("--leave-one-speaker-out")
    {
        Description = "Test each speaker on a model of the others; more than ten are left out in ten groups.",
    };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SharedOptions.Sensitivity();
    private readonly ConnectedArguments _connected = new();
    private readonly ListeningArguments _listening = new();
    private readonly NumberOption<double> _falseAccepts = new("--false-accepts", least: 0, most: 1)
    {
        Description = "Advise the sensitivity that accepts this share of unknown words. The default is 0.02.",
        HelpName = "SHARE",
    };
    private readonly Option<string> _report = SharedOptions.Report();
    private readonly Option<bool> _json = SharedOptions.Json();

    public EvaluateCommand(Terminal terminal)
        : base(
            "evaluate",
            "Measure accuracy and rejection. DATA alone uses a known data set's own split, or else --takes 3.",
            terminal
        )
    {
        AddAll(_source, _test, _takes, _leaveOut);
        AddAll(_pipeline.All);
        AddAll(_sensitivity, _falseAccepts, _report, _json);
        AddAll(_listening.All);
        AddAll(_connected.All);
    }

    public override string[] Examples =>
        [
            "evaluate words.isw test-words",
            "evaluate words --takes 3 --report report.html",
            "evaluate takes.csv --leave-one-speaker-out --preset mfcc-hmm",
            "evaluate digits.isw strings.csv --connected",
            "evaluate words.isw test-words --false-accepts 0.01",
            "evaluate words.isw evening.wav --labels evening.txt",
            "evaluate free-spoken-digit-dataset",
        ];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Pipeline? pipeline = _pipeline.Read(arguments);
        RefuseSeveralSplits(arguments);
        Recognizer? model = LoadModel(arguments, pipeline);

        string? test = arguments.GetValue(_test);
        bool isForClips = arguments.GetValue(_report) is not null || arguments.GetValue(_falseAccepts) is not null;
        if (_listening.IsGiven(arguments))
        {
            if (model is null || test is null || isForClips || _connected.IsGiven(arguments))
            {
                throw new UsageException(
                    "--listen, --labels and --spot test a MODEL on long recordings, "
                        + "without --connected, --report or --false-accepts."
                );
            }

            return EvaluateListening(model, test, arguments, cancellationToken);
        }

        if (_connected.IsGiven(arguments))
        {
            if (model is null || test is null || isForClips)
            {
                throw new UsageException(
                    "--connected tests a MODEL on a manifest whose 'words' column holds each string, "
                        + "and writes no report or advice."
                );
            }

            return EvaluateStrings(model, test, arguments, cancellationToken);
        }

        return EvaluateClips(model, pipeline, arguments, cancellationToken);
    }

    private static ImmutableArray<Recording> Read(string data) => Recordings.Labeled(data).WithFfmpeg();

    private static string[] SplitWords(string? text) => text?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private void RefuseSeveralSplits(ParseResult arguments)
    {
        bool[] given =
        [
            arguments.GetValue(_test) is not null,
            arguments.GetValue(_takes) is not null,
            arguments.GetValue(_leaveOut),
        ];
        if (given.Count(isGiven => isGiven) > 1)
        {
            throw new UsageException("Give only one of TEST, --takes and --leave-one-speaker-out.");
        }
    }

    /// <summary>The model to test, or null if the first argument is data to train on.</summary>
    private Recognizer? LoadModel(ParseResult arguments, Pipeline? pipeline)
    {
        string source = arguments.GetRequiredValue(_source);
        if (Directory.Exists(source) || Recordings.IsManifest(source))
        {
            return null;
        }

        bool asksForTraining = arguments.GetValue(_test) is null || pipeline is not null;
        if (asksForTraining && File.Exists(source))
        {
            throw new UsageException(
                "A model is tested as it is, on TEST recordings. To train and test, give DATA in its place."
            );
        }

        return WithSensitivity(Recognizer.Load(source), arguments.GetValue(_sensitivity));
    }

    private int EvaluateClips(
        Recognizer? model,
        Pipeline? pipeline,
        ParseResult arguments,
        CancellationToken cancellationToken
    )
    {
        double? sensitivity = arguments.GetValue(_sensitivity);
        EvaluationReport report = Terminal.WithProgress(show =>
        {
            var progress = new ImmediateProgress<double>(fraction => show("Evaluating", fraction));
            if (model is not null)
            {
                return Evaluator.Evaluate(model, Read(arguments.GetValue(_test)!), progress, cancellationToken);
            }

            ImmutableArray<Split> splits = ChooseSplits(arguments);
            return Evaluator.Evaluate(pipeline ?? new Pipeline(), splits, sensitivity, progress, cancellationToken);
        });

        Print(report, arguments);
        if (arguments.GetValue(_report) is { } page)
        {
            double usedSensitivity = model?.Sensitivity ?? sensitivity ?? DefaultSensitivity;
            EvaluationPage.Create(arguments.GetRequiredValue(_source), report, usedSensitivity).Save(page);
        }

        foreach (string error in report.Errors)
        {
            Terminal.Error(error);
        }

        return report.Errors.IsEmpty ? Tool.Done : Tool.BadInput;
    }

    private ImmutableArray<Split> ChooseSplits(ParseResult arguments)
    {
        string data = arguments.GetRequiredValue(_source);
        if (arguments.GetValue(_test) is { } test)
        {
            return [new Split(Read(data), Read(test))];
        }

        if (arguments.GetValue(_leaveOut))
        {
            return Split.LeaveSpeakersOut(Read(data));
        }

        int? takes = arguments.GetValue(_takes);
        if (takes is null && Split.Official(data) is { } official)
        {
            return [new Split(official.Enrollment.WithFfmpeg(), official.Test.WithFfmpeg())];
        }

        return Split.FirstTakes(Read(data), takes ?? DefaultTakes);
    }

    private void Print(EvaluationReport report, ParseResult arguments)
    {
        double? asked = arguments.GetValue(_falseAccepts);
        double falseAccepts = asked ?? DefaultFalseAccepts;
        if (arguments.GetValue(_json))
        {
            Terminal.Output.WriteLine(EvaluationText.ToJson(report, falseAccepts));
            return;
        }

        EvaluationText.Print(report, Terminal);
        if (asked is not null || report.FalseAccepts.Total > 0)
        {
            EvaluationText.PrintAdvice(report, falseAccepts, Terminal);
        }
    }

    private int EvaluateListening(
        Recognizer model,
        string test,
        ParseResult arguments,
        CancellationToken cancellationToken
    )
    {
        ImmutableArray<Recording> labels = _listening.ReadLabels(arguments, test);
        var report = ListeningReport.Of(model, labels, _listening.ReadOptions(arguments), cancellationToken);
        int unknown = labels.Count(label => label.Word is not null) - report.Found.Total;
        if (unknown > 0)
        {
            Terminal.Note(
                $"The model cannot answer {Wording.Count(unknown, "label")}. A word that is heard there is a false alarm."
            );
        }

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

    private int EvaluateStrings(
        Recognizer model,
        string test,
        ParseResult arguments,
        CancellationToken cancellationToken
    )
    {
        Func<AudioClip, ConnectedResult> recognize = _connected.Read(arguments, model)!;
        var byString = new List<WordErrors>();
        foreach (Recording recording in Read(test))
        {
            cancellationToken.ThrowIfCancellationRequested();

            // A phrase counts as its words on both sides, since the manifest cannot tell it from them.
            string[] said = SplitWords(recording.Word);
            string[] heard = SplitWords(recognize(recording.Load()).ToString());
            byString.Add(WordErrors.Between(said, heard));
        }

        WordErrors total = byString.Aggregate((a, b) => a + b);
        var stringsRight = new Rate(byString.Count(errors => errors.Total == 0), byString.Count);
        if (arguments.GetValue(_json))
        {
            Terminal.Output.WriteLine(ConnectedText.ToJson(total, stringsRight));
        }
        else
        {
            ConnectedText.Print(total, stringsRight, Terminal);
        }

        return Tool.Done;
    }
}
