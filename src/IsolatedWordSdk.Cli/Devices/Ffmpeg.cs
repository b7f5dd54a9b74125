using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics;
using IsolatedWordSdk.Audio;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Decodes what the library cannot, such as M4A and WebM, where ffmpeg is installed.</summary>
internal static class Ffmpeg
{
    /// <summary>
    /// The formats that name themselves in their bytes. Left to itself, ffmpeg would also follow playlists, and guess at
    /// raw samples from a file's extension.
    /// </summary>
    private const string Formats =
        "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dss,dts,eac3,flac,flv,iff,ircam,loas,matroska,mlp,mov,mpc,mpc8,mpeg,"
        + "mpegts,mxf,nistsphere,nut,ogg,oma,qcp,rm,shn,sox,tak,truehd,tta,voc,w64,wav,wtv,wv";

    public static ImmutableArray<Recording> WithFfmpeg(this ImmutableArray<Recording> recordings) =>
        [.. recordings.Select(WithFfmpeg)];

    public static Recording WithFfmpeg(this Recording recording) => recording with { Converter = Convert };

    /// <summary>
    /// The file as a stream of WAV, or null if ffmpeg is not installed. Closing the stream ends ffmpeg.
    /// </summary>
    public static Stream? Convert(string path)
    {
        // Only the local file may be opened, whatever its name looks like and whatever it refers to.
        string[] input =
        [
            "-protocol_whitelist",
            "file",
            "-format_whitelist",
            Formats,
            "-i",
            $"file:{Path.GetFullPath(path)}",
        ];
        string[] arguments = ["-nostdin", "-v", "error", .. input, "-vn", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1"];
        foreach (string program in Programs.Find("ffmpeg"))
        {
            try
            {
                return new FfmpegOutput(new ProcessStartInfo(program, arguments), path);
            }
            catch (Win32Exception)
            {
                // This one is not a program, and a shell would also try the next.
            }
        }

        return null;
    }
}
