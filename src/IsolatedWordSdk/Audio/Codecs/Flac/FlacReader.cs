using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>Splits a FLAC file into its blocks. A last one that is cut short is dropped.</summary>
internal sealed class FlacReader : PacketReader
{
    private const int MarkBytes = 4;
    private const int MetadataHeaderBytes = 4;
    private const int LastMetadata = 0x80;

    /// <summary>
    /// Twice the widest sample: an encoder stores samples as they are rather than let them grow so much.
    /// </summary>
    private const int MostBytesASample = 8;
    private const int MostOverheadBytes = 1024;

    private FlacSection? _section;

    public override Section? Section => _section;

    public override bool Read(ByteSource source, Queue<Packet> packets)
    {
        long start = source.Position;
        for (; source.Peek(FlacBlockHeader.MostBytes) is { IsEmpty: false } next; source.Skip(1))
        {
            if (next.StartsWith("fLaC"u8))
            {
                ReadMetadata(source);
                return true;
            }

            if (_section is null || FlacBlockHeader.TryRead(next, _section) is not { } header)
            {
                continue;
            }

            // Tags may follow a stream's last block, but nothing stands between two.
            if (source.Position > start)
            {
                throw new InvalidDataException($"the block at byte {start} is unreadable");
            }

            if (MeasureBlock(source, _section, header) is { } length)
            {
                packets.Enqueue(new Packet(_section, source.Take(length), header.Frames));
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A block does not state its length. It ends where its checksum holds and the next header begins.
    /// </summary>
    private static int? MeasureBlock(ByteSource source, FlacSection section, FlacBlockHeader header)
    {
        int most = header.Frames * section.Channels * MostBytesASample + MostOverheadBytes;
        int summed = 0;
        uint checksum = 0;
        int at = header.Length;
        while (at < most)
        {
            ReadOnlySpan<byte> bytes = source.PeekAtLeast(at + FlacBlockHeader.MostBytes);
            if (at >= bytes.Length)
            {
                break;
            }

            if (FlacBlockHeader.TryRead(bytes[at..], section) is not null)
            {
                checksum = FlacCodec.Checksum.Of(bytes[summed..at], checksum);
                summed = at;
                if (checksum == 0)
                {
                    return at;
                }
            }

            int gap = bytes[(at + 1)..].IndexOf((byte)0xFF);
            at = gap < 0 ? bytes.Length : at + 1 + gap;
        }

        // No header follows the last block, so only decoding it finds its end.
        return new FlacCodec(section).ReadSubframes(source.Peek(most), header);
    }

    /// <exception cref="EndOfStreamException">The metadata is cut short.</exception>
    private void ReadMetadata(ByteSource source)
    {
        source.Skip(MarkBytes);
        FlacSection? section = null;
        bool isLast = false;
        while (!isLast)
        {
            var header = new Fields(source.Take(MetadataHeaderBytes), isBigEndian: true);
            isLast = header[0, 1] >= LastMetadata;
            section ??= FlacSection.FromStreamInfo(source.Peek(FlacSection.StreamInfoBytes));
            source.Skip(header[1, 3]);
        }

        _section = section;
    }
}
