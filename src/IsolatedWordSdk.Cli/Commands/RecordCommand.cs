using System.CommandLine;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class RecordCommand : ToolCommand
{
    private const int DefaultTakes = 3;

    private readonly Argument<string[]> _words = new("WORD")
    {
        Description = "The words to record. Quote a phrase.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The folder to write. Takes that are already there are kept.",
        HelpName = "FOLDER",
        DefaultValueFactory = _ => "words",
    };
    private readonly NumberOption<int> _takes = new("--takes", least: 1, most: 100)
    {
        Description = "How many takes of each word to add. The default is 3.",
        HelpName = "N",
    };
    private readonly Option<string> _device = SharedOptions.Device();

    public RecordCommand(Terminal terminal)
        : base("record", "Record takes of your words into the folder that 'train' reads.", terminal)
    {
        AddAll(_words, _output, _takes, _device);
    }

    public override string[] Examples =>
        ["record play stop \"lights on\" -o words", "record next --takes 5 --device usb"];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string[] words = arguments.GetRequiredValue(_words);
        string folder = arguments.GetRequiredValue(_output);
        int takes = arguments.GetValue(_takes) ?? DefaultTakes;
        foreach (string word in words)
        {
            if (!FolderName.IsUsable(word, OperatingSystem.IsWindows()))
            {
                throw new UsageException(
                    $"'{Excerpt.Of(word)}' cannot be the name of a folder. Choose another spelling, or name the word in a manifest."
                );
            }
        }

        using var meter = new LevelMeter(Terminal);
        using var microphone = Microphone.Open(arguments.GetValue(_device));
        Terminal.Note($"Recording from '{microphone.Name}'.");
        var session = new RecordingSession(new MeteredSource(microphone, meter), Terminal);
        foreach (string word in words)
        {
            session.RecordAsync(word, takes, Path.Combine(folder, word), cancellationToken).GetAwaiter().GetResult();
        }

        Terminal.Line($"Done. Now run: isoword train \"{folder}\" -o words.isw");
        return Tool.Done;
    }
}
