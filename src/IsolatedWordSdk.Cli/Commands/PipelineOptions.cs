using System.CommandLine;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The ways to choose the stages.</summary>
internal sealed class PipelineOptions
{
    public Option<string> Preset { get; } =
        new("--preset") { Description = "A named set of stages; 'isoword presets' lists them.", HelpName = "NAME" };

    public Option<string> File { get; } =
        new("--pipeline")
        {
            Description = "A JSON file that sets any stage or option; 'isoword inspect MODEL --pipeline' prints one.",
            HelpName = "FILE",
        };

    public Option<string> Encoder { get; } =
        new("--encoder")
        {
            Description = "Use the default stages with an encoder that you trained.",
            HelpName = "FILE",
        };

    public Option[] All => [Preset, File, Encoder];

    public static Pipeline OfPreset(string name)
    {
        try
        {
            return IsolatedWordSdk.Preset.Named(name).Pipeline;
        }
        catch (ArgumentException error) when (Faults.IsBadInput(error))
        {
            throw new UsageException(Faults.Explain(error));
        }
    }

    /// <summary>The chosen stages, or null if no option was given.</summary>
    public Pipeline? Read(ParseResult arguments)
    {
        string? preset = arguments.GetValue(Preset);
        string? file = arguments.GetValue(File);
        string? encoder = arguments.GetValue(Encoder);
        return (preset, file, encoder) switch
        {
            (null, null, null) => null,
            (not null, null, null) => OfPreset(preset),
            (null, not null, null) => Pipeline.Load(file),
            (null, null, not null) => new Pipeline { FrontEnd = EncoderFrontEnd.For(FrameEncoder.Load(encoder)) },
            _ => throw new UsageException("Give only one of --preset, --pipeline and --encoder."),
        };
    }
}
