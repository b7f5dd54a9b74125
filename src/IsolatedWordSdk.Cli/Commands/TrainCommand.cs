using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class TrainCommand : ToolCommand
{
    private readonly Argument<string> _data = new("DATA") { Description = "A folder with a subfolder for each word, or a CSV manifest with the header path,word. It may be left out with --add-to.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _output = new("--output", "-o") { Description = "The model file to write.", HelpName = "MODEL", Required = true };
    private readonly Option<string> _addTo = new("--add-to") { Description = "Keep this model's words and takes, and add DATA to them. With '--preset default', an older model moves to the phonetic encoder.", HelpName = "MODEL" };
    private readonly Option<string[]> _not = new("--not")
    {
        Description = "Recordings that must never be an answer: a file, a folder or a manifest. Their labels, if any, only group them.",
        HelpName = "DATA",
    };

    private readonly Option<bool> _phones = new("--phones") { Description = "DATA holds timed phones, in a manifest or in .phn files. The model is for 'recognize --connected --lexicon'." };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();

    public TrainCommand(Terminal terminal)
        : base(
            "train",
            "Build a model from recordings.",
            terminal,
            "train words -o words.isw",
            "train takes.csv -o words.isw --preset mfcc-dtw",
            "train more-words --add-to words.isw -o words.isw",
            "train --add-to words.isw --not false-triggers -o words.isw",
            "train --add-to old.isw --preset default -o new.isw") =>
        AddAll(_data, _output, _pipeline.Preset, _pipeline.File, _pipeline.Encoder, _addTo, _not, _phones, _sensitivity);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Pipeline? pipeline = _pipeline.Read(arguments);
        string? data = arguments.GetValue(_data);
        string? earlier = arguments.GetValue(_addTo);
        string[] counterExamples = arguments.GetValue(_not) ?? [];
        Recognizer recognizer = (data, earlier, arguments.GetValue(_phones)) switch
        {
            (null, null, _) => throw new UsageException("Give DATA: a folder of recordings or a manifest."),
            (_, _, false) => TrainWords(data, earlier, counterExamples, pipeline, cancellationToken),
            ({ } phones, null, true) when counterExamples.Length == 0 => TrainPhones(phones, pipeline, cancellationToken),
            _ => throw new UsageException("--phones goes with neither --add-to nor --not."),
        };
        string path = arguments.GetRequiredValue(_output);
        WithSensitivity(recognizer, arguments.GetValue(_sensitivity)).Save(path);
        foreach (TakeNote note in recognizer.Report.Takes)
        {
            Terminal.Line($"{(note.IsLeftOut ? "Left out" : "Warning")}: {note.Message}");
        }

        foreach (WordPair pair in recognizer.Report.SimilarWords)
        {
            Terminal.Line($"Warning: '{pair.First}' and '{pair.Second}' sound alike. Add takes, or choose another word for one of them.");
        }

        int takes = recognizer.Words.Sum(word => recognizer.GetTakes(word).Length);
        string held = $"{Count(recognizer.Words.Length, "word")}, {Count(takes, "take")}{CountCounterExamples(recognizer)}";
        Terminal.Line($"Saved {path}: {held}, {recognizer.SampleRate} Hz, {new FileInfo(path).Length / 1000.0:0} kB.");
        return Tool.Done;
    }

    private static Recognizer TrainPhones(string data, Pipeline? pipeline, CancellationToken cancellationToken)
    {
        IEnumerable<Recording> phones = Directory.Exists(data)
            ? PhoneInventory.ReadLabels(data)
            : Recordings.Labeled(data).WithFfmpeg();
        return PhoneInventory.Build(phones, pipeline: pipeline, cancellationToken: cancellationToken);
    }

    /// <summary>A model that adapts to noise keeps the band powers that the phonetic encoder needs.</summary>
    private static bool CanMoveToDefault(Pipeline pipeline) =>
        pipeline is { FrontEnd: EncoderFrontEnd frontEnd, AdaptToNoise: true } && frontEnd.Encoder.Equals(FrameEncoder.Default);

    private Recognizer TrainWords(string? data, string? earlier, string[] counterExamples, Pipeline? pipeline, CancellationToken cancellationToken)
    {
        RecognizerBuilder builder = earlier is null ? new RecognizerBuilder() : Recognizer.Load(earlier).ToBuilder();
        if (pipeline is not null)
        {
            builder.UsePipeline(pipeline);
        }
        else if (CanMoveToDefault(builder.Pipeline))
        {
            Terminal.Line($"{earlier} keeps the first encoder. Add '--preset default' to move it to the phonetic one, which is more accurate.");
        }

        if (data is not null)
        {
            builder.Enroll(Recordings.Labeled(data).WithFfmpeg());
        }

        builder.EnrollCounterExamples(counterExamples.SelectMany(path => Recordings.LabeledOrNot(path).WithFfmpeg()));
        return Terminal.WithProgress(report => builder.Build(new ImmediateProgress<TrainingProgress>(progress => report(progress.Step, progress.Fraction)), cancellationToken));
    }
}
