using System.Globalization;
using System.Text;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Cli.Devices;

// Other programs read the output, so neither its numbers nor its encoding may follow the user's locale.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
bool isInteractive = !Console.IsOutputRedirected && !Console.IsErrorRedirected;
var terminal = new Terminal(output, errors, isInteractive) { IsOutputClosed = StandardOutput.IsClosed };
return await Tool.RunAsync(args, terminal);
