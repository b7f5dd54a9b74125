using System.Text;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>The tool as a process of its own, among real pipes, variables and limits.</summary>
internal static class Shell
{
    /// <summary>
    /// Runs a bash script in a folder, and returns its output and errors. A tool that hangs ends with status 124.
    /// </summary>
    public static string Run(TempFolder folder, string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a Unix shell.");
        string tool = TestData.Built("src/IsolatedWordSdk.Cli", "isoword.dll");
        string command = $"'{External.Find("timeout")}' 120 '{External.Find("dotnet")}' '{tool}'";
        string prelude = $"exec 2>&1; cd '{folder.Root}'; isoword() {{ {command} \"$@\"; }}";
        return Encoding.UTF8.GetString(External.Run("bash", "-c", $"{prelude}\n{script}\ntrue"));
    }
}
