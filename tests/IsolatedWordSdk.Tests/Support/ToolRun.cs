using System.Diagnostics;
using System.Text.Json;
using IsolatedWordSdk.Cli;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>One run of the tool, in this process, with its output piped.</summary>
internal sealed record ToolRun(int Status, string Output, string Errors)
{
    public JsonElement[] Json =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static Task<ToolRun> Of(params string[] args) => Of(args, input: [], CancellationToken.None);

    public static async Task<ToolRun> Of(string[] args, byte[] input, CancellationToken cancellationToken)
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var terminal = new Terminal(output, errors, isInteractive: false) { OpenInput = () => new Pipe(input) };

        int status = await Tool.RunAsync(args, terminal, cancellationToken);
        return new ToolRun(status, output.ToString(), errors.ToString());
    }

    /// <summary>Starts the tool as a process of its own, with all three of its streams piped.</summary>
    public static Process Start(params string[] args)
    {
        string assembly = typeof(Tool).Assembly.Location;
        ProcessStartInfo command = OperatingSystem.IsWindows()
            ? new(Path.ChangeExtension(assembly, ".exe"), args)
            : new("dotnet", [assembly, .. args]);
        command.RedirectStandardInput = true;
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;
        return Process.Start(command);
    }

    public ToolRun ShowsSuccess(params string[] outputParts) => Shows(status: 0, outputParts);

    public ToolRun ShowsFailure(params string[] errorParts) => Shows(status: 1, errorParts);

    public ToolRun ShowsWrongUsage(params string[] errorParts) => Shows(status: 2, errorParts);

    /// <summary>
    /// Asserts the exit status, some parts of the text that goes with it, and that there is no stack trace.
    /// </summary>
    public ToolRun Shows(int status, params string[] parts)
    {
        string text = status == 0 ? Output : Errors;
        Assert.True(status == Status, $"Exit status {Status}: {Errors}");
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        return this;
    }
}
