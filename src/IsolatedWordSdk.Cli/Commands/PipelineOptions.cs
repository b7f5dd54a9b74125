using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The two ways to choose the stages.</summary>
internal sealed class PipelineOptions
{
    public Option<string> Preset { get; } = new("--preset") { Description = "A named set of stages; 'isoword presets' lists them.", HelpName = "NAME" };

    public Option<string> File { get; } = new("--pipeline") { Description = "A JSON file that sets any stage or option; 'isoword inspect MODEL --pipeline' prints one.", HelpName = "FILE" };

    public static Pipeline OfPreset(string name)
    {
        try
        {
            return IsolatedWordSdk.Preset.Named(name).Pipeline;
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }

    /// <summary>The chosen stages, or null if neither option was given.</summary>
    public Pipeline? Read(ParseResult arguments) => (arguments.GetValue(Preset), arguments.GetValue(File)) switch
    {
        (null, null) => null,
        ({ } name, null) => OfPreset(name),
        (null, { } path) => Pipeline.Load(path),
        _ => throw new UsageException("Give --preset or --pipeline, not both."),
    };
}
