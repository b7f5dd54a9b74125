using System.Diagnostics;
using System.Text.RegularExpressions;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>A program that runs beside a test, until it is disposed.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly TaskCompletionSource<string> _announced = new();

    /// <summary>
    /// Starts the program, and watches its output for the first group of <paramref name="announcement"/>.
    /// </summary>
    public Child(string announcement, string program, params string[] arguments)
    {
        _process = External.Start(program, arguments);
        _process.OutputDataReceived += Watch;
        _process.ErrorDataReceived += Watch;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();

        void Watch(object sender, DataReceivedEventArgs line)
        {
            Match match = Regex.Match(line.Data ?? "", announcement);
            if (match.Success)
            {
                _announced.TrySetResult(match.Groups[1].Value);
            }
        }
    }

    public Task<string> Announced => _announced.Task.WaitAsync(TimeSpan.FromMinutes(1));

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);

        // Without a limit this would also wait for the output, which a stray grandchild may hold open.
        _process.WaitForExit(TimeSpan.FromMinutes(1));
        _process.Dispose();
    }
}
