using System.Collections.Immutable;
using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Evaluation;

namespace IsolatedWordSdk.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> _data = new("DATA") { Description = "Labelled recordings, as for 'train'." };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<bool> _phones = new("--phones")
    {
        Description = "DATA lists timed phones in running speech, not isolated words.",
    };

    public ExportCommand(Terminal terminal)
        : base("export", "Write the features and alignments from which an encoder is trained.", terminal)
    {
        AddAll(_data, _output, _phones);
    }

    public override string[] Examples => ["export corpus.csv -o corpus.frames"];

    protected override int Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        ImmutableArray<Recording> recordings = Recordings.Labeled(arguments.GetRequiredValue(_data)).WithFfmpeg();
        string path = arguments.GetRequiredValue(_output);
        if (arguments.GetValue(_phones))
        {
            EncoderTrainingData.WritePhones(recordings, path, cancellationToken);
        }
        else
        {
            EncoderTrainingData.WriteWords(recordings, path, cancellationToken);
        }

        return Tool.Done;
    }
}
