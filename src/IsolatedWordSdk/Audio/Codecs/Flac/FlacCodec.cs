using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>Decodes FLAC blocks: a header, a subframe for each channel, and a checksum.</summary>
internal sealed class FlacCodec(FlacFormat stream) : ICodec
{
    private const int ChecksumBytes = 2;

    /// <summary>One channel after another. The side of 32-bit samples needs 33 bits.</summary>
    private long[] _values = [];

    /// <summary>It is 0 for a whole block, which ends with its own.</summary>
    public static Crc Checksum { get; } = new(16, 0x8005);

    public void Decode(ReadOnlyMemory<byte> packet, Span<float> samples)
    {
        FlacBlockHeader header = FlacBlockHeader.Read(packet.Span, stream);
        if (ReadSubframes(packet.Span, header) is null)
        {
            throw new InvalidDataException("a block is cut short");
        }

        if (header.Stereo != FlacStereo.Independent)
        {
            RestoreLeftAndRight(header.Stereo, Channel(0, header), Channel(1, header));
        }

        float scale = MathF.ScaleB(1, 1 - stream.Bits);
        int channels = stream.Channels;
        for (int channel = 0; channel < channels; channel++)
        {
            Span<long> values = Channel(channel, header);
            for (int frame = 0; frame < values.Length; frame++)
            {
                samples[frame * channels + channel] = scale * values[frame];
            }
        }
    }

    /// <summary>
    /// Reads the block that the bytes begin with, and returns its length, or null if they end first.
    /// </summary>
    /// <exception cref="InvalidDataException">The block is damaged.</exception>
    public int? ReadSubframes(ReadOnlySpan<byte> bytes, FlacBlockHeader header)
    {
        if (_values.Length < header.Frames * stream.Channels)
        {
            _values = new long[header.Frames * stream.Channels];
        }

        int sideChannel = header.Stereo switch
        {
            FlacStereo.Independent => -1,
            FlacStereo.SideAndRight => 0,
            _ => 1,
        };
        var bits = new BigEndianBits(bytes, 8 * header.Length);
        try
        {
            for (int channel = 0; channel < stream.Channels; channel++)
            {
                int width = channel == sideChannel ? stream.Bits + 1 : stream.Bits;
                FlacSubframe.Read(ref bits, width, Channel(channel, header));
            }

            bits.Skip(8 * ChecksumBytes);
        }
        catch (EndOfStreamException)
        {
            return null;
        }

        int length = (bits.Position + 7) / 8;
        bool isIntact = Checksum.Of(bytes[..length]) == 0;
        return isIntact ? length : throw new InvalidDataException("a block fails its checksum");
    }

    private static void RestoreLeftAndRight(FlacStereo stereo, Span<long> first, Span<long> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            long side = stereo == FlacStereo.SideAndRight ? first[i] : second[i];
            long right = stereo switch
            {
                FlacStereo.LeftAndSide => first[i] - side,
                FlacStereo.SideAndRight => second[i],
                _ => first[i] - (side >> 1),
            };
            first[i] = right + side;
            second[i] = right;
        }
    }

    private Span<long> Channel(int channel, FlacBlockHeader header) =>
        _values.AsSpan(channel * header.Frames, header.Frames);
}
