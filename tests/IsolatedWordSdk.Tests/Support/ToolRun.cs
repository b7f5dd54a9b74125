using System.Diagnostics;
using System.Text.Json;
using IsolatedWordSdk.Cli;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>One run of the tool, in this process, with its output piped.</summary>
internal sealed record ToolRun(int Status, string Output, string Errors)
{
    public JsonElement[] Json => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static Task<ToolRun> Of(params string[] args) => Of(args, input: [], CancellationToken.None);

    public static async Task<ToolRun> Of(string[] args, byte[] input, CancellationToken cancellationToken)
    {
        using StringWriter output = new(), errors = new();
        int status = await Tool.RunAsync(args, new Terminal(output, errors, isInteractive: false) { OpenInput = () => new Pipe(input) }, cancellationToken);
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

    public ToolRun Shows(int status, params string[] parts)
    {
        Assert.True(status == Status, $"Exit status {Status}: {Errors}");
        Assert.All(parts, part => Assert.Contains(part, status == 0 ? Output : Errors, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        return this;
    }
}
