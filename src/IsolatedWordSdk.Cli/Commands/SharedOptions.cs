using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class SharedOptions
{
    public static Argument<string> Model() => new("MODEL") { Description = "A model file made by 'train'." };

    public static Option<bool> Json() => new("--json") { Description = "Print JSON, one object a line." };

    public static Option<string> Report() =>
        new("--report") { Description = "Also write a self-contained page of charts.", HelpName = "FILE.html" };

    public static Option<string> Device() =>
        new("--device")
        {
            Description = "The microphone, by its number in 'listen --list-devices' or by a part of its name.",
            HelpName = "NAME",
        };

    public static Option<double?> Sensitivity() =>
        new NumberOption<double>("--sensitivity", least: 0, most: 1)
        {
            Description = "How readily a word is accepted, from 0 (never) to 1 (always). A new model has 0.5.",
        };
}
