using System.Text;
using IsolatedWordSdk.Audio.Flac;
using IsolatedWordSdk.Audio.Mpeg;
using IsolatedWordSdk.Audio.Ogg;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio;

/// <summary>Tells what a file is from its first bytes.</summary>
internal static class AudioFormats
{
    public const string Known = "WAV, AIFF, NIST SPHERE, FLAC, MP3, Ogg Vorbis or Ogg Opus";

    private const int MarkBytes = 12;
    private const int MostPaddingBytes = 1 << 20;

    /// <summary>The file's decoder, or null if it is in no format that is recognised.</summary>
    /// <exception cref="ForeignFormatException">It is audio that needs converting.</exception>
    /// <exception cref="InvalidDataException">Its header is wrong.</exception>
    /// <exception cref="EndOfStreamException">Its header is cut short.</exception>
    public static AudioDecoder? Open(ByteSource source)
    {
        while (Id3Tag.TrySkip(source))
        {
            SkipPadding(source);
        }

        string start = Encoding.Latin1.GetString(source.Peek(MarkBytes)).PadRight(MarkBytes);
        return (start[..4], start[4..8], start[8..]) switch
        {
            ("RIFF" or "RIFX" or "RF64" or "BW64", _, "WAVE" or "    ") => WaveFile.Open(source),
            ("FORM", _, "AIFF" or "AIFC") => AiffFile.Open(source),
            ("NIST", ['_', '1', 'A', _], _) => SphereFile.Open(source),
            ("fLaC", _, _) => PacketDecoder.Open(source, new FlacReader()),
            _ when StartsAtFlacBlock(source) => PacketDecoder.Open(source, new FlacReader()),
            ("OggS", _, _) => PacketDecoder.Open(source, new OggReader()),
            (_, "ftyp", _) => throw new ForeignFormatException("M4A or MP4 audio"),
            ("\u001AE\u00DF\u00A3", _, _) => throw new ForeignFormatException("WebM or Matroska audio"),
            (['\u00FF', '\u00F0' or '\u00F1' or '\u00F8' or '\u00F9', ..], _, _) => throw new ForeignFormatException(
                "AAC audio"
            ),
            ("caff", _, _) => throw new ForeignFormatException("Core Audio"),
            ("#!AM", ['R', ..], _) => throw new ForeignFormatException("AMR audio"),
            (".snd", _, _) => throw new ForeignFormatException("Sun audio"),
            ("riff", _, _) => throw new ForeignFormatException("Wave64 audio"),
            ("0&\u00B2u", _, _) => throw new ForeignFormatException("Windows Media audio"),
            ("RIFF", _, "AVI ") or ("FLV\u0001" or "\0\0\u0001\u00BA", _, _) => throw new ForeignFormatException(
                "a video"
            ),
            _ when IsTransportStream(source) => throw new ForeignFormatException("an MPEG transport stream"),
            _ => OpenMpeg(source),
        };
    }

    /// <summary>A recorded broadcast has no metadata. Its first bytes are also those of AAC, but have a checksum.</summary>
    private static bool StartsAtFlacBlock(ByteSource source) =>
        FlacBlockHeader.TryRead(source.Peek(FlacBlockHeader.MostBytes), stream: default) is not null;

    /// <summary>Its packets have one length and each begins with a G. They may hold MP3, in pieces.</summary>
    private static bool IsTransportStream(ByteSource source)
    {
        const int PacketBytes = 188;
        ReadOnlySpan<byte> start = source.Peek(3 * PacketBytes);
        return start.Length == 3 * PacketBytes
            && (start[0], start[PacketBytes], start[2 * PacketBytes]) is ((byte)'G', (byte)'G', (byte)'G');
    }

    /// <summary>
    /// MP3 has no mark, and may begin anywhere. So it comes last, after the files that may hold some.
    /// </summary>
    private static PacketDecoder? OpenMpeg(ByteSource source)
    {
        SkipPadding(source);
        while (Id3Tag.TrySkip(source))
        {
            SkipPadding(source);
        }

        return MpegSync.TrySkipToFirstPacket(source) ? PacketDecoder.Open(source, new MpegReader()) : null;
    }

    private static void SkipPadding(ByteSource source)
    {
        for (int count = 0; count < MostPaddingBytes && source.Peek(1) is [0]; count++)
        {
            source.Skip(1);
        }
    }
}
