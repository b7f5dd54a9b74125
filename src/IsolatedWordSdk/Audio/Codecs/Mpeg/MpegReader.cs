using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>Splits an MP3 file into packets, passing over tags and any other bytes between them.</summary>
/// <remarks>
/// A packet's data may begin in those before it, the reservoir. Each packet that is given out is made to stand alone:
/// its header, no checksum, its side information and all of its data. One whose data is lost is empty.
/// </remarks>
internal sealed class MpegReader : PacketReader
{
    private const int ReservoirBytes = 511;

    private MpegSection? _section;
    private InfoTag _tag = InfoTag.None;
    private long _framesSinceTag;
    private ReadOnlyMemory<byte> _reservoir;

    public override Section? Section => _section;

    public override bool Read(ByteSource source, Queue<Packet> packets)
    {
        if (FindPacket(source) is not { } header)
        {
            return false;
        }

        byte[] bytes = new byte[header.PacketBytes(_section!.FreeBytes)];
        if (source.ReadFully(bytes) < bytes.Length)
        {
            return false;
        }

        if (InfoTag.TryRead(bytes, header) is { } tag)
        {
            Begin(new MpegSection(header, _section.FreeBytes), tag);
            return true;
        }

        // Packets past the tag's count come from a file without a tag that was joined on.
        if (_framesSinceTag >= _tag.Total)
        {
            _tag = InfoTag.None;
        }

        var packet = new Packet(_section, MakeWhole(bytes, header), header.Frames);
        packets.Enqueue(packet.Keep(_tag.Start - _framesSinceTag, _tag.End - _framesSinceTag));
        _framesSinceTag += header.Frames;
        return true;
    }

    /// <summary>Moves to the next packet and returns its header, or null at the end.</summary>
    private MpegHeader? FindPacket(ByteSource source)
    {
        if (MpegHeader.TryRead(source.Peek(MpegHeader.Length)) is { } next && _section?.Header.Matches(next) == true)
        {
            return next;
        }

        MpegSection? found;
        while ((found = MpegSync.FindChain(source, at: 0)) is null)
        {
            if (source.Peek(1).IsEmpty)
            {
                return null;
            }

            if (!Id3Tag.TrySkip(source))
            {
                source.Skip(1);
            }
        }

        Begin(found, InfoTag.None);
        return found.Header;
    }

    private void Begin(MpegSection section, InfoTag tag)
    {
        _section = section;
        _tag = tag;
        _framesSinceTag = 0;
        _reservoir = default;
    }

    private byte[] MakeWhole(ReadOnlySpan<byte> packet, MpegHeader header)
    {
        ReadOnlySpan<byte> start = packet[..MpegHeader.Length];
        ReadOnlySpan<byte> rest = packet[header.SideInfoAt..];
        if (header.Layer != 3)
        {
            return [.. start, .. rest];
        }

        ReadOnlySpan<byte> sideInfo = rest[..header.SideInfoBytes];
        int borrowed = (int)new BigEndianBits(sideInfo).Read(header.BorrowedBits);
        int dataAt = _reservoir.Length - borrowed;
        byte[] data = [.. _reservoir.Span, .. rest[sideInfo.Length..]];
        _reservoir = data.AsMemory(Math.Max(0, data.Length - ReservoirBytes));
        if (dataAt < 0)
        {
            return [];
        }

        // A spectrum's last word may run a few bits past the data.
        return [.. start, .. sideInfo, .. data.AsSpan(dataAt), 0, 0];
    }
}
