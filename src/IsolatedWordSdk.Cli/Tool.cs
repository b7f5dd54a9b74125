using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using IsolatedWordSdk.Cli.Commands;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Cli;

/// <summary>
/// Parses the arguments, runs the command, and turns every failure into a sentence and an exit status.
/// </summary>
internal static class Tool
{
    public const int Done = 0;
    public const int BadInput = 1;
    public const int WrongUsage = 2;

    /// <summary>A fault in isoword itself. The number is EX_SOFTWARE of sysexits.h.</summary>
    public const int Fault = 70;

    /// <summary>What a shell reports for a program that Ctrl+C has ended.</summary>
    public const int Interrupted = 130;

    public static async Task<int> RunAsync(
        string[] args,
        Terminal terminal,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            return await ParseAndRunAsync(args, terminal, cancellationToken);
        }
        catch (OperationCanceledException stop) when (stop.CancellationToken.IsCancellationRequested)
        {
            return Interrupted;
        }
        catch (Exception error) when (Faults.IsBadInput(error))
        {
            terminal.Error(Faults.Explain(error));
            return BadInput;
        }
        catch (Exception fault)
        {
            Faults.Report(fault, terminal);
            return Fault;
        }
    }

    private static async Task<int> ParseAndRunAsync(
        string[] args,
        Terminal terminal,
        CancellationToken cancellationToken
    )
    {
        // A file name may begin with '@'.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = CreateCommands(terminal).Parse(args, parsing);
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            EnableDefaultExceptionHandler = false,
        };

        try
        {
            ThrowIfMisused(parsed);
            return await parsed.InvokeAsync(invocation, cancellationToken);
        }
        catch (UsageException error)
        {
            string help = parsed.CommandResult.Command is ToolCommand command ? $"{command.Name} --help" : "--help";
            terminal.Error($"{error.Message} See 'isoword {help}'.");
            return WrongUsage;
        }
    }

    private static RootCommand CreateCommands(Terminal terminal)
    {
        var root = new RootCommand("Offline voice commands from a few takes of your own words.")
        {
            new TrainCommand(terminal),
            new RecognizeCommand(terminal),
            new ListenCommand(terminal),
            new RecordCommand(terminal),
            new EvaluateCommand(terminal),
            new InspectCommand(terminal),
            new PresetsCommand(terminal),
            new ExportCommand(terminal),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    private static void ThrowIfMisused(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
        {
            // The parser lays out a list of choices with tabs and line breaks.
            string problems = string.Join(' ', parsed.Errors.Select(error => error.Message));
            throw new UsageException(problems.ReplaceLineEndings("").Replace('\t', ' '));
        }

        // The parser takes a misspelt option for a file name wherever one may stand.
        IEnumerable<ArgumentResult> arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        foreach (Token token in arguments.SelectMany(argument => argument.Tokens))
        {
            bool looksLikeAnOption = token.Value is ['-', _, ..];
            if (looksLikeAnOption && !Path.Exists(token.Value))
            {
                throw new UsageException($"There is no option '{Excerpt.Of(token.Value)}'.");
            }
        }
    }
}
