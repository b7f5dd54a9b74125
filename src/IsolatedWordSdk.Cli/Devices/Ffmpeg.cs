using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Decodes what the library cannot, such as FLAC, M4A, Opus and WebM, where ffmpeg is installed.</summary>
internal static class Ffmpeg
{
    public static ImmutableArray<Recording> WithFfmpeg(this ImmutableArray<Recording> recordings) => [.. recordings.Select(WithFfmpeg)];

    public static Recording WithFfmpeg(this Recording recording) => recording with { Converter = Convert };

    /// <summary>The file as a stream of WAV, or null if ffmpeg is not on PATH. Closing the stream ends ffmpeg.</summary>
    public static Stream? Convert(string path)
    {
        // Only the local file may be opened, whatever its name looks like and whatever it refers to.
        string[] arguments = ["-nostdin", "-v", "quiet", "-protocol_whitelist", "file", "-i", $"file:{Path.GetFullPath(path)}", "-vn", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1"];
        try
        {
            using Process process = Process.Start(new ProcessStartInfo("ffmpeg", arguments) { RedirectStandardOutput = true })!;
            return process.StandardOutput.BaseStream;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
