using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Connected;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class TrainCommand : ToolCommand
{
    private readonly Argument<string> _data = new("DATA") { Description = "A folder with a subfolder for each word, or a CSV manifest with the header path,word." };
    private readonly Option<string> _output = new("--output", "-o") { Description = "The model file to write.", HelpName = "MODEL", Required = true };
    private readonly Option<string> _addTo = new("--add-to") { Description = "Keep this model's words and takes, and add DATA to them.", HelpName = "MODEL" };
    private readonly Option<bool> _phones = new("--phones") { Description = "DATA holds timed phones, in a manifest or in .phn files. The model is for 'recognize --connected --lexicon'." };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();

    public TrainCommand(Terminal terminal)
        : base("train", "Build a model from recordings.", terminal, "train words -o words.isw", "train takes.csv -o words.isw --preset mfcc-dtw", "train more-words --add-to words.isw -o words.isw") =>
        AddAll(_data, _output, _pipeline.Preset, _pipeline.File, _pipeline.Encoder, _addTo, _phones, _sensitivity);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Pipeline? pipeline = _pipeline.Read(arguments);
        (string data, string? earlier) = (arguments.GetRequiredValue(_data), arguments.GetValue(_addTo));
        Recognizer recognizer = !arguments.GetValue(_phones) ? TrainWords(data, earlier, pipeline, cancellationToken)
            : earlier is null ? PhoneInventory.Build(Directory.Exists(data) ? PhoneInventory.ReadLabels(data) : Recordings.Labeled(data).WithFfmpeg(), pipeline: pipeline, cancellationToken: cancellationToken)
            : throw new UsageException("Give --phones or --add-to, not both.");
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
        Terminal.Line($"Saved {path}: {Count(recognizer.Words.Length, "word")}, {Count(takes, "take")}, {recognizer.SampleRate} Hz, {new FileInfo(path).Length / 1000.0:0} kB.");
        return Tool.Done;
    }

    private Recognizer TrainWords(string data, string? earlier, Pipeline? pipeline, CancellationToken cancellationToken)
    {
        RecognizerBuilder builder = earlier is null ? new RecognizerBuilder() : Recognizer.Load(earlier).ToBuilder();
        builder.UsePipeline(pipeline ?? builder.Pipeline).Enroll(Recordings.Labeled(data).WithFfmpeg());
        return Terminal.WithProgress(report => builder.Build(new ImmediateProgress<TrainingProgress>(progress => report(progress.Step, progress.Fraction)), cancellationToken));
    }
}
