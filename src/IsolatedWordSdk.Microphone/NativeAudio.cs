using System.Runtime.InteropServices;

namespace IsolatedWordSdk;

/// <summary>What the native audio library needs of each system, for errors. The versions are those that its binaries name.</summary>
internal static class NativeAudio
{
    private const int MostCharacters = 300;

    public static string PermissionAdvice
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return "Let desktop apps use the microphone, in Settings > Privacy & security > Microphone.";
            }

            return OperatingSystem.IsMacOS()
                ? "Allow this app or its terminal in System Settings > Privacy & Security > Microphone."
                : "Check that this user may reach the sound server, or is in the group 'audio'.";
        }
    }

    private static string Needs
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return "It needs the Microsoft Visual C++ Redistributable (VCRUNTIME140.dll). Install that";
            }

            return OperatingSystem.IsMacOS()
                ? "It needs macOS 15 or later. Update the system"
                : "It needs glibc 2.34 or later, and does not run on musl, as in Alpine. Use such a system";
        }
    }

    /// <summary>The exception, among one and its causes, that says that a library could not be loaded. Null if none does.</summary>
    public static Exception? FindLoadFailure(Exception? error) =>
        error is null or DllNotFoundException or BadImageFormatException or EntryPointNotFoundException
            ? error
            : FindLoadFailure(error.InnerException);

    public static string Explain(Exception failure) =>
        $"The native audio library miniaudio cannot be loaded on {RuntimeInformation.RuntimeIdentifier}: {FindReason(failure)} "
        + $"{Needs}, and check that the library was published with the app. Or push audio to a Listener yourself.";

    /// <summary>The loader gives a line for each place that it tried. One where the file exists tells the most.</summary>
    private static string FindReason(Exception failure)
    {
        string[] lines = failure.Message.Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        string? telling = lines
            .Skip(1)
            .FirstOrDefault(line => !line.Contains("No such file", StringComparison.OrdinalIgnoreCase));
        string reason = telling ?? lines.FirstOrDefault("it is missing").Split(". ")[0];
        return $"{reason[..Math.Min(reason.Length, MostCharacters)].TrimEnd('.')}.";
    }
}
