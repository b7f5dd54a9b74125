using System.Collections.Immutable;
using System.Diagnostics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Another program with its arguments.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    private ImmutableDictionary<string, string> Variables { get; init; } = [];

    public Command With(string variable, string value) => this with { Variables = Variables.SetItem(variable, value) };

    /// <summary>Runs it to its end, and returns its output. It must succeed.</summary>
    public string Run()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string variable, string value) in Variables)
        {
            start.Environment[variable] = value;
        }

        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{Program} {string.Join(' ', Arguments)} failed:\n{output}{errors.Result}"
            );
    }
}
