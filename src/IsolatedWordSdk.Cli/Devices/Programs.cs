namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Finds the other programs that the tool can use.</summary>
internal static class Programs
{
    /// <summary>Looks on PATH and beside the tool, but never in the current folder, which may be a download.</summary>
    public static IEnumerable<string> Find(string name)
    {
        string file = OperatingSystem.IsWindows() ? $"{name}.exe" : name;
        string[] listed = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        return listed
            .Append(Path.GetDirectoryName(Environment.ProcessPath) ?? "")
            .Select(folder => Path.Combine(folder.Trim('"'), file))
            .Where(program => Path.IsPathFullyQualified(program) && File.Exists(program));
    }
}
