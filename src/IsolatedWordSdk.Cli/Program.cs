using System.Globalization;
using System.Text;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Cli.Devices;

// Other programs read the output, so neither its numbers nor its encoding may follow the user's locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };

// This stays open, since another thread may fail while the process ends.
var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
bool isInteractive = !Console.IsOutputRedirected && !Console.IsErrorRedirected;
var terminal = new Terminal(output, errors, isInteractive)
{
    IsOutputClosed = StandardOutput.IsClosed,
    ShowsTraces = Environment.GetEnvironmentVariable(Faults.TraceVariable) == "1",
};

// Nothing awaits the threads of the microphone, of ffmpeg's complaints or of the progress bar.
AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
{
    Faults.Report((Exception)unhandled.ExceptionObject, terminal);
    Environment.Exit(Tool.Fault);
};

return await Tool.RunAsync(args, terminal);
