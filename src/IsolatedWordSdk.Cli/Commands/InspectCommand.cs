using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _model = ModelArgument();
    private readonly Option<bool> _pipeline = new("--pipeline") { Description = "Print only the stages and their settings, as JSON that 'train --pipeline' takes." };

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what a model holds.", terminal, "inspect words.isw", "inspect words.isw --pipeline > pipeline.json") =>
        AddAll(_model, _pipeline);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string path = arguments.GetRequiredValue(_model);
        Recognizer recognizer = Recognizer.Load(path);
        string json = recognizer.Pipeline.ToJson();
        if (arguments.GetValue(_pipeline))
        {
            Terminal.Output.WriteLine(json);
            return Tool.Done;
        }

        string stages = Preset.All.FirstOrDefault(preset => preset.Pipeline.ToJson() == json) is { } known ? $"preset {known.Name}" : "its own pipeline";
        Terminal.Line($"{path}: {Count(recognizer.Words.Length, "word")}, {recognizer.SampleRate} Hz, {stages}");
        Terminal.Table(["Word", "Takes", "Sensitivity", "Sounds like"], recognizer.Words.Select(word => new[]
        {
            word,
            $"{recognizer.GetTakes(word).Length}",
            $"{recognizer.GetSensitivity(word)}",
            string.Join(", ", recognizer.Report.SimilarWords.Where(pair => pair.First == word || pair.Second == word).Select(pair => pair.First == word ? pair.Second : pair.First)),
        }));
        return Tool.Done;
    }
}
