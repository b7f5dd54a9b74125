using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class PresetsCommand : ToolCommand
{
    private readonly Argument<string?> _name = new("NAME") { Description = "Print this preset as JSON that 'train --pipeline' takes.", Arity = ArgumentArity.ZeroOrOne };

    public PresetsCommand(Terminal terminal)
        : base("presets", "List the named sets of stages.", terminal, "presets", "presets mfcc-dtw > pipeline.json") => AddAll(_name);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        if (arguments.GetValue(_name) is { } name)
        {
            Terminal.Output.WriteLine(PipelineOptions.OfPreset(name).ToJson());
        }
        else
        {
            Terminal.Table(["Preset", "What it is"], Preset.All.Select(preset => new[] { preset.Name, preset.Description }));
        }

        return Tool.Done;
    }
}
