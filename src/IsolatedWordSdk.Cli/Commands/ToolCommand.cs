using System.CommandLine;

namespace IsolatedWordSdk.Cli.Commands;

/// <summary>A command with examples, which writes to a terminal.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction((arguments, stop) => Task.Run(() => Run(arguments, stop), CancellationToken.None));
    }

    /// <summary>Command lines without the tool's name. The first also appears in the tool's own help.</summary>
    public abstract string[] Examples { get; }

    protected Terminal Terminal { get; }

    protected static Recognizer WithSensitivity(Recognizer recognizer, double? sensitivity) =>
        sensitivity is { } value ? recognizer.WithSensitivity(value) : recognizer;

    protected void AddAll(params Symbol[] symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }
    }

    /// <summary>Does the work and returns the exit status.</summary>
    protected abstract int Run(ParseResult arguments, CancellationToken cancellationToken);
}
