using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>Splits a FLAC file into its blocks. A last one that is cut short is dropped.</summary>
/// <remarks>A block states its own format, so that may change on the way, and the metadata may be missing.</remarks>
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

    private FlacFormat _stream;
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

            bool followsOtherBytes = source.Position > start;
            if (FlacBlockHeader.TryRead(next, _stream) is not { } header || (followsOtherBytes && !IsInSection(header)))
            {
                continue;
            }

            // Tags may follow a stream's last block, but nothing stands between two.
            if (followsOtherBytes)
            {
                throw new InvalidDataException($"the block at byte {start} is unreadable");
            }

            if (MeasureBlock(source, header) is { } length)
            {
                _section = IsInSection(header) ? _section! : new FlacSection(header.Format);
                packets.Enqueue(new Packet(_section, source.Take(length), header.Frames));
                return true;
            }
        }

        return false;
    }

    private bool IsInSection(FlacBlockHeader header) => header.Format == _section?.Format;

    /// <summary>
    /// A block does not state its length. It ends where its checksum holds and the next header begins.
    /// </summary>
    private int? MeasureBlock(ByteSource source, FlacBlockHeader header)
    {
        int most = header.Frames * header.Format.Channels * MostBytesASample + MostOverheadBytes;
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

            if (FlacBlockHeader.TryRead(bytes[at..], _stream) is not null)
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
        return new FlacCodec(header.Format).ReadSubframes(source.Peek(most), header);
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
        _stream = section!.Format;
    }
}
