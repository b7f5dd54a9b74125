using System.Numerics;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>
/// What an encoder says in a first packet that holds no audio. Places count the frames after that packet.
/// </summary>
/// <param name="Start">Where the recording starts.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Total">Where the last packet ends.</param>
internal readonly record struct InfoTag(long Start, long End, long Total)
{
    /// <summary>Every decoder's filter bank adds this to the delay that the encoder states.</summary>
    private const int DecoderDelay = 529;
    private const int FraunhoferTagAt = 36;
    private const int ContentsTableBytes = 100;
    private const int DelayInEncoderTag = 21;

    /// <summary>For audio with no tag, all of which is kept.</summary>
    public static InfoTag None { get; } = new(0, long.MaxValue, long.MaxValue);

    /// <summary>The tag, or null if the packet is audio.</summary>
    public static InfoTag? TryRead(ReadOnlySpan<byte> packet, MpegHeader header)
    {
        if (From(packet, FraunhoferTagAt).StartsWith("VBRI\0\u0001"u8))
        {
            return None;
        }

        // The tag's place ignores any checksum.
        ReadOnlySpan<byte> tag = From(packet, MpegHeader.Length + header.SideInfoBytes);
        if (tag.Length < 12 || !(tag.StartsWith("Xing\0\0\0"u8) || tag.StartsWith("Info\0\0\0"u8)))
        {
            return null;
        }

        // Flags tell which follow: the count of packets, that of bytes, a table of contents and a quality.
        uint flags = tag[7];
        long packets = (flags & 1) == 0 ? 0 : new Fields(tag, isBigEndian: true)[8, 4];
        int numberBytes = 4 * BitOperations.PopCount(flags & 0b1011);
        int tableBytes = (flags & 0b0100) == 0 ? 0 : ContentsTableBytes;
        ReadOnlySpan<byte> encoder = From(tag, 8 + numberBytes + tableBytes);
        bool statesDelay = encoder.StartsWith("LAME"u8) || encoder.StartsWith("Lav"u8);
        if (!statesDelay || encoder.Length < DelayInEncoderTag + 3)
        {
            return None;
        }

        long delayAndPadding = new Fields(encoder, isBigEndian: true)[DelayInEncoderTag, 3];
        long start = (delayAndPadding >> 12) + DecoderDelay;
        long padding = delayAndPadding & 0xFFF;
        long total = packets * header.Frames;
        return packets == 0 ? None with { Start = start } : new InfoTag(start, total - padding + DecoderDelay, total);
    }

    private static ReadOnlySpan<byte> From(ReadOnlySpan<byte> bytes, int at) => bytes[Math.Min(at, bytes.Length)..];
}
