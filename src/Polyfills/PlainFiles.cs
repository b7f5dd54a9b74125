using Microsoft.Win32.SafeHandles;

namespace IsolatedWordSdk.NetStandard;

/// <summary>.NET Standard sees neither links nor Unix modes, so every file is a plain one with the same mode.</summary>
internal static class PlainFiles
{
    extension(FileInfo file)
    {
        public string? LinkTarget => null;

        public UnixFileMode UnixFileMode => UnixFileMode.None;
    }

    extension(OperatingSystem)
    {
        public static bool IsWindows() => Environment.OSVersion.Platform == PlatformID.Win32NT;
    }

    extension(File)
    {
        public static UnixFileMode GetUnixFileMode(SafeFileHandle file) => UnixFileMode.None;

        public static void SetUnixFileMode(SafeFileHandle file, UnixFileMode mode) =>
            throw new PlatformNotSupportedException();

        public static void Move(string source, string target, bool overwrite)
        {
            if (overwrite && File.Exists(target))
            {
                File.Replace(source, target, destinationBackupFileName: null);
            }
            else
            {
                File.Move(source, target);
            }
        }
    }
}
