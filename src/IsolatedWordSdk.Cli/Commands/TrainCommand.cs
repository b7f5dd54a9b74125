using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Cli.Reports;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class TrainCommand : ToolCommand
{
    private readonly Argument<string> _data = new("DATA")
    {
        Description =
            "A folder with a subfolder for each word, or a CSV manifest with the header path,word. "
            + "It may be left out with --add-to, or where words are typed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The model file to write.",
        HelpName = "MODEL",
        Required = true,
    };
    private readonly Option<string> _addTo = new("--add-to")
    {
        Description =
            "Keep this model's words and takes, and add DATA to them. "
            + "With '--preset default', an older model moves to the phonetic encoder.",
        HelpName = "MODEL",
    };
    private readonly Option<string[]> _not = new("--not")
    {
        Description =
            "Recordings that must never be an answer: a file, a folder or a manifest. "
            + "Their labels, if any, only group them.",
        HelpName = "DATA",
    };

    private readonly Option<bool> _phones = new("--phones")
    {
        Description =
            "DATA holds timed phones, in a manifest or in .phn files. "
            + "The model is for 'recognize --connected --lexicon'.",
    };
    private readonly PipelineOptions _pipeline = new();
    private readonly WrittenArguments _written = new();
    private readonly Option<double?> _sensitivity = SharedOptions.Sensitivity();

    public TrainCommand(Terminal terminal)
        : base("train", "Build a model from recordings, or from spelling.", terminal)
    {
        AddAll(_data, _output);
        AddAll(_written.All);
        AddAll(_pipeline.All);
        AddAll(_addTo, _not, _phones, _sensitivity);
    }

    public override string[] Examples =>
        [
            "train words -o words.isw",
            "train --spelled commands.txt -o commands.isw",
            "train --grammar-file player.grxml -o player.isw",
            "train takes.csv -o words.isw --preset mfcc-dtw",
            "train more-words --add-to words.isw -o words.isw",
            "train --add-to words.isw --not false-triggers -o words.isw",
            "train --add-to old.isw --preset default -o new.isw",
        ];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Pipeline? pipeline = _pipeline.Read(arguments);
        if (!_written.IsGiven(arguments) && arguments.GetValue(_data) is null && arguments.GetValue(_addTo) is null)
        {
            throw new UsageException(
                "Give DATA: a folder of recordings or a manifest. Or spell the words, with --spelled FILE."
            );
        }

        Recognizer recognizer = arguments.GetValue(_phones)
            ? TrainPhones(arguments, pipeline, cancellationToken)
            : TrainWords(arguments, pipeline, cancellationToken);
        string path = arguments.GetRequiredValue(_output);
        WithSensitivity(recognizer, arguments.GetValue(_sensitivity)).Save(path);

        foreach (string warning in Wording.ListWarnings(recognizer.Report))
        {
            Terminal.Line(warning);
        }

        PrintSummary(recognizer, path);
        return Tool.Done;
    }

    /// <summary>A model that adapts to noise keeps the band powers that the phonetic encoder needs.</summary>
    private static bool CanMoveToDefault(Pipeline pipeline) =>
        pipeline is { FrontEnd: EncoderFrontEnd frontEnd, AdaptToNoise: true }
        && frontEnd.Encoder.Equals(FrameEncoder.First);

    private Recognizer TrainPhones(ParseResult arguments, Pipeline? pipeline, CancellationToken cancellationToken)
    {
        if (arguments.GetValue(_addTo) is not null || arguments.GetValue(_not) is { Length: > 0 })
        {
            throw new UsageException("--phones goes with neither --add-to nor --not.");
        }

        if (_written.IsGiven(arguments))
        {
            throw new UsageException("--phones takes neither typed words nor a grammar. Give those to 'recognize'.");
        }

        string data = arguments.GetValue(_data)!;
        IEnumerable<Recording> phones = Directory.Exists(data)
            ? PhoneInventory.ReadLabels(data)
            : Recordings.Labeled(data).WithFfmpeg();
        return PhoneInventory.Build(phones, pipeline: pipeline, cancellationToken: cancellationToken);
    }

    private Recognizer TrainWords(ParseResult arguments, Pipeline? pipeline, CancellationToken cancellationToken)
    {
        string? earlier = arguments.GetValue(_addTo);
        RecognizerBuilder builder = earlier is null ? new RecognizerBuilder() : Recognizer.Load(earlier).ToBuilder();
        if (pipeline is not null)
        {
            builder.UsePipeline(pipeline);
        }
        else if (CanMoveToDefault(builder.Pipeline))
        {
            Terminal.Line(
                $"{earlier} keeps the first encoder. "
                    + "Add '--preset default' to move it to the phonetic one, which is more accurate."
            );
        }

        if (arguments.GetValue(_data) is { } data)
        {
            builder.Enroll(Recordings.Labeled(data).WithFfmpeg());
        }

        _written.AddTo(builder, arguments, Terminal.Line);
        string[] counterExamples = arguments.GetValue(_not) ?? [];
        builder.EnrollCounterExamples(counterExamples.SelectMany(path => Recordings.LabeledOrNot(path).WithFfmpeg()));
        return Terminal.WithProgress(show =>
        {
            var progress = new ImmediateProgress<TrainingProgress>(now => show(now.Step, now.Fraction));
            return builder.Build(progress, cancellationToken);
        });
    }

    private void PrintSummary(Recognizer recognizer, string path)
    {
        string words = Wording.Count(recognizer.Words.Length, "word");
        string takes = Wording.Count(recognizer.Words.Sum(word => recognizer.GetTakes(word).Length), "take");
        string counterExamples = Wording.CountCounterExamples(recognizer);
        double kilobytes = new FileInfo(path).Length / 1000.0;
        Terminal.Line(
            $"Saved {path}: {words}, {takes}{counterExamples}, {recognizer.SampleRate} Hz, {kilobytes:0} kB."
        );
    }
}
