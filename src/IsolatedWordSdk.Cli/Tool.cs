using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using IsolatedWordSdk.Cli.Commands;

namespace IsolatedWordSdk.Cli;

/// <summary>Parses the arguments, runs the command, and turns every failure into a sentence and an exit status.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int BadInput = 1;
    public const int WrongUsage = 2;
    public const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellationToken = default)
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

        // A file name may begin with '@'.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return FindUsageError(parsed) is { } problem
                ? throw new UsageException(problem)
                : await parsed.InvokeAsync(new() { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false }, cancellationToken);
        }
        catch (UsageException error)
        {
            terminal.Error($"{error.Message} See 'isoword {(parsed.CommandResult.Command is ToolCommand command ? command.Name + " " : "")}--help'.");
            return WrongUsage;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception error)
        {
            terminal.Error(error.Message);
            return BadInput;
        }
    }

    /// <summary>The parser takes a misspelt option for a file name wherever one may stand.</summary>
    private static string? FindUsageError(ParseResult parsed) =>
        parsed.Errors.Count > 0 ? string.Join(' ', parsed.Errors.Select(error => error.Message))
        : parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .FirstOrDefault(token => token.Value is ['-', _, ..] && !Path.Exists(token.Value)) is { } unknown ? $"There is no option '{unknown.Value}'."
        : null;
}

/// <summary>The arguments do not make sense together.</summary>
internal sealed class UsageException(string message) : Exception(message);
