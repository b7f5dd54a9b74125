using IsolatedWordSdk.Audio.Ogg;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>A FLAC stream (RFC 9639), in its own kind of file or in Ogg. Its frames are called blocks here.</summary>
internal sealed class FlacSection(FlacFormat format) : OggSection(format.SampleRate, format.Channels)
{
    public const int StreamInfoBytes = 34;

    private const int StreamInfoInOgg = 17;

    public FlacFormat Format => format;

    public override int WarmUpFrames => 0;

    /// <exception cref="EndOfStreamException">The header is cut short.</exception>
    public static FlacSection FromStreamInfo(ReadOnlySpan<byte> info)
    {
        // The sizes of the smallest and largest blocks come first.
        var fields = new BigEndianBits(info);
        fields.Skip(80);
        int sampleRate = (int)fields.Read(20);
        int channels = (int)fields.Read(3) + 1;
        int bits = (int)fields.Read(5) + 1;
        return new FlacSection(new FlacFormat(sampleRate, channels, bits));
    }

    /// <exception cref="EndOfStreamException">The header is cut short.</exception>
    public static FlacSection FromOggHeader(ReadOnlySpan<byte> packet) =>
        FromStreamInfo(packet[Math.Min(StreamInfoInOgg, packet.Length)..]);

    public override bool IsAudio(ReadOnlySpan<byte> packet) => packet is [0xFF, ..];

    public override int CountFrames(ReadOnlySpan<byte> previous, ReadOnlySpan<byte> packet) =>
        FlacBlockHeader.Read(packet, format).Frames;

    public override ICodec CreateCodec() => new FlacCodec(format);
}
