using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class TrainCommand : ToolCommand
{
    private readonly Argument<string> _data = new("DATA") { Description = "A folder with a subfolder for each word, or a CSV manifest with the header path,word." };
    private readonly Option<string> _output = new("--output", "-o") { Description = "The model file to write.", HelpName = "MODEL", Required = true };
    private readonly Option<string> _addTo = new("--add-to") { Description = "Keep this model's words and takes, and add DATA to them.", HelpName = "MODEL" };
    private readonly PipelineOptions _pipeline = new();
    private readonly Option<double?> _sensitivity = SensitivityOption();

    public TrainCommand(Terminal terminal)
        : base("train", "Build a model from recordings.", terminal, "train words -o words.isw", "train takes.csv -o words.isw --preset mfcc-dtw", "train more-words --add-to words.isw -o words.isw") =>
        AddAll(_data, _output, _pipeline.Preset, _pipeline.File, _pipeline.Encoder, _addTo, _sensitivity);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        Pipeline? pipeline = _pipeline.Read(arguments);
        RecognizerBuilder builder = arguments.GetValue(_addTo) is { } earlier ? Recognizer.Load(earlier).ToBuilder() : new RecognizerBuilder();
        builder.UsePipeline(pipeline ?? builder.Pipeline).Enroll(Recordings.Labeled(arguments.GetRequiredValue(_data)).WithFfmpeg());
        Recognizer recognizer = Terminal.WithProgress(report =>
            builder.Build(new ImmediateProgress<TrainingProgress>(progress => report(progress.Step, progress.Fraction)), cancellationToken));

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
}
