using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>
/// Asks the system about standard output, since .NET drops what is written to a closed pipe without a sign.
/// </summary>
internal static partial class StandardOutput
{
    private const int Descriptor = 1;
    private const short Writable = 0x04;
    private const short ErrorOrHangUp = 0x08 | 0x10;

    private const int WindowsNumber = -11;
    private const int PipeLocalInformation = 24;
    private const int PipeFields = 10;
    private const int PipeStateField = 8;
    private const int PipeClosing = 4;

    /// <summary>Whether it is a pipe whose reader has gone.</summary>
    public static bool IsClosed()
    {
        if (OperatingSystem.IsWindows())
        {
            Span<int> pipe = stackalloc int[PipeFields];
            Span<nint> outcome = stackalloc nint[2];
            nint handle = GetStdHandle(WindowsNumber);
            int status = NtQueryInformationFile(handle, outcome, pipe, PipeFields * sizeof(int), PipeLocalInformation);
            return status == 0 && pipe[PipeStateField] == PipeClosing;
        }

        var request = new PollRequest { Descriptor = Descriptor, Wanted = Writable };
        return Poll(ref request, count: 1, milliseconds: 0) > 0 && (request.Found & ErrorOrHangUp) != 0;
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial nint GetStdHandle(int number);

    [LibraryImport("ntdll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial int NtQueryInformationFile(
        nint file,
        Span<nint> outcome,
        Span<int> fields,
        int bytes,
        int kind
    );

    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
