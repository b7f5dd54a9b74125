using System.Collections.Immutable;
using System.CommandLine;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Cli.Devices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>The options with which 'evaluate' listens to long recordings.</summary>
internal sealed class ListeningArguments
{
    public Option<bool> Listen { get; } =
        new("--listen")
        {
            Description =
                "Listen to the whole of each file, and count words found and false alarms. "
                + "TEST is a manifest of words with their start and end, or audio in which none is said.",
        };

    public Option<string> Labels { get; } =
        new("--labels")
        {
            Description =
                "The same, where TEST is one recording. Each line has a start and an end in seconds, and a word.",
            HelpName = "FILE",
        };

    public Option<bool> Spot { get; } = new("--spot") { Description = "Listen as 'listen --spot' does." };

    public Option[] All => [Listen, Labels, Spot];

    public bool IsGiven(ParseResult arguments) =>
        arguments.GetValue(Listen) || arguments.GetValue(Spot) || arguments.GetValue(Labels) is not null;

    public ListenerOptions ReadOptions(ParseResult arguments) => new() { Spotting = arguments.GetValue(Spot) };

    public ImmutableArray<Recording> ReadLabels(ParseResult arguments, string test)
    {
        if (arguments.GetValue(Labels) is { } labels)
        {
            return Recordings.Timed(test, labels).WithFfmpeg();
        }

        return Recordings.Any(test).WithFfmpeg();
    }
}
