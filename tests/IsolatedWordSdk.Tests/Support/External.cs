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

    /// <summary>The standard output, or null if the program failed.</summary>
    public static byte[] Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(Find(program), arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        process.BeginErrorReadLine();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode == 0 ? output.ToArray() : null;
    }

    public static string Ffmpeg(string input, string output, string options = "")
    {
        Assert.NotNull(Run("ffmpeg", ["-nostdin", "-y", "-i", input, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), output]));
        return output;
    }
}
