using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using IsolatedWordSdk.Cli.Commands;

namespace IsolatedWordSdk.Cli;

/// <summary>The usual help, followed by a command's examples, or by the first example of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = usual.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  isoword {example}");
        }

        return status;
    }

    private static IEnumerable<string> ExamplesOf(Command command)
    {
        if (command is ToolCommand own)
        {
            return own.Examples;
        }

        return command.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0]);
    }
}
