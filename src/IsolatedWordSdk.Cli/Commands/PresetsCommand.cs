using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class PresetsCommand : ToolCommand
{
    private readonly Argument<string?> _name = new("NAME")
    {
        Description = "Print this preset as JSON that 'train --pipeline' takes.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public PresetsCommand(Terminal terminal)
        : base("presets", "List the named sets of stages.", terminal)
    {
        AddAll(_name);
    }

    public override string[] Examples => ["presets", "presets mfcc-dtw > pipeline.json"];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        if (arguments.GetValue(_name) is { } name)
        {
            Terminal.Output.WriteLine(PipelineOptions.OfPreset(name).ToJson());
        }
        else
        {
            IEnumerable<string[]> rows = Preset.All.Select(preset => new[] { preset.Name, preset.Description });
            Terminal.Table(["Preset", "What it is"], rows);
        }

        return Tool.Done;
    }
}
