using System.Collections.Immutable;
using System.Diagnostics;
using System.Globalization;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Another program with its arguments.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    private ImmutableDictionary<string, string> Variables { get; init; } = [];

    public Command With(string variable, string value) => this with { Variables = Variables.SetItem(variable, value) };

    /// <summary>Runs it, and returns how long all its threads were on a processor, as a Unix shell reports that.</summary>
    public double MeasureProcessorSeconds()
    {
        Command timed = this with
        {
            Program = "sh",
            Arguments = ["-c", "\"$@\" >/dev/null && times", "sh", Program, .. Arguments],
        };

        // The last line is that of the shell's children: their time in user code and in the system, each as 1m2.5s.
        string[] parts = timed
            .Run()
            .Trim()
            .Split('\n')[^1]
            .Split(['m', 's', ' '], StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = Array.ConvertAll(parts, part => double.Parse(part, CultureInfo.InvariantCulture));
        return numbers.Chunk(2).Sum(time => (60 * time[0]) + time[1]);
    }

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
