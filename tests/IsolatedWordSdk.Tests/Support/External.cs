using System.Diagnostics;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Other programs that serve as oracles and devices. A test that needs a missing one is skipped.</summary>
internal static class External
{
    public static string Find(string program)
    {
        string name = OperatingSystem.IsWindows() ? $"{program}.exe" : program;
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{program} is not installed.");
        return path;
    }

    /// <summary>Starts a program with its output and errors piped.</summary>
    public static Process Start(string program, string[] arguments)
    {
        var command = new ProcessStartInfo(Find(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(command);
    }

    /// <summary>The standard output, or null if the program failed.</summary>
    public static byte[] Run(string program, params string[] arguments)
    {
        using Process process = Start(program, arguments);
        process.BeginErrorReadLine();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode == 0 ? output.ToArray() : null;
    }

    public static string Ffmpeg(string input, string output, string options = "")
    {
        string[] extra = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.NotNull(Run("ffmpeg", ["-nostdin", "-y", "-i", input, .. extra, output]));
        return output;
    }
}
