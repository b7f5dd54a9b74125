using System.CommandLine;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class RecordCommand : ToolCommand
{
    private readonly Argument<string[]> _words = new("WORD") { Description = "The words to record. Quote a phrase.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _output = new("--output", "-o") { Description = "The folder to write. Takes that are already there are kept.", HelpName = "FOLDER", DefaultValueFactory = _ => "words" };
    private readonly Option<int?> _takes = InRange(new Option<int?>("--takes") { Description = "How many takes of each word to add. The default is 3.", HelpName = "N" }, 1, 100);
    private readonly Option<string> _device = DeviceOption();

    public RecordCommand(Terminal terminal)
        : base("record", "Record takes of your words into the folder that 'train' reads.", terminal, "record play stop \"lights on\" -o words", "record next --takes 5 --device usb") =>
        AddAll(_words, _output, _takes, _device);

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        (string[] words, string folder) = (arguments.GetRequiredValue(_words), arguments.GetRequiredValue(_output));
        if (Array.Find(words, word => !FolderName.IsUsable(word, OperatingSystem.IsWindows())) is { } unusable)
        {
            throw new UsageException($"'{unusable}' cannot be the name of a folder. Choose another spelling, or name the word in a manifest.");
        }

        using var microphone = new Microphone(arguments.GetValue(_device));
        Terminal.Note($"Recording from '{microphone.Name}'.");
        var session = new RecordingSession(microphone.ReadAsync, microphone.SilenceAdvice, Terminal);
        foreach (string word in words)
        {
            session.RecordAsync(word, arguments.GetValue(_takes) ?? 3, Path.Combine(folder, word), cancellationToken).GetAwaiter().GetResult();
        }

        Terminal.Line($"Done. Now run: isoword train \"{folder}\" -o words.isw");
        return Tool.Done;
    }
}
