using System.Buffers.Binary;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Ogg;

/// <summary>One page of an Ogg file (RFC 3533): a header, the lengths of its segments, and the segments.</summary>
internal sealed class OggPage
{
    private const int HeaderBytes = 27;
    private const int ChecksumAt = 22;
    private const int FullSegment = 255;

    private static readonly Crc Checksum = new(32, 0x04C11DB7);

    private readonly byte[] _bytes;

    private OggPage(byte[] bytes) => _bytes = bytes;

    /// <summary>Whether it begins with the rest of a packet.</summary>
    public bool IsContinued => (_bytes[5] & 1) != 0;

    public bool IsFirst => (_bytes[5] & 2) != 0;

    public bool IsLast => (_bytes[5] & 4) != 0;

    /// <summary>The frame at the end of the last packet that ends here, or −1.</summary>
    public long Granule => BinaryPrimitives.ReadInt64LittleEndian(_bytes.AsSpan(6));

    /// <summary>Which of the file's streams it belongs to.</summary>
    public int Serial => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(14));

    public int Number => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(18));

    public int Length => _bytes.Length;

    public ReadOnlySpan<byte> Body => _bytes.AsSpan(HeaderBytes + Segments);

    private int Segments => _bytes[HeaderBytes - 1];

    /// <summary>The next page, after any bytes that are none, or null if no whole one is left.</summary>
    /// <exception cref="InvalidDataException">The page is damaged.</exception>
    public static OggPage? Read(ByteSource source)
    {
        ReadOnlySpan<byte> header;
        while ((header = source.Peek(HeaderBytes)).Length == HeaderBytes && !header.StartsWith("OggS\0"u8))
        {
            source.Skip(1);
        }

        if (header.Length < HeaderBytes)
        {
            return null;
        }

        int bodyAt = HeaderBytes + header[^1];
        int length = bodyAt;
        foreach (byte segment in source.Peek(bodyAt)[HeaderBytes..])
        {
            length += segment;
        }

        byte[] bytes = new byte[length];
        if (source.ReadFully(bytes) < length)
        {
            return null;
        }

        // The checksum is that of the page with zeros in its place.
        Span<byte> field = bytes.AsSpan(ChecksumAt, sizeof(uint));
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(field);
        field.Clear();
        return Checksum.Of(bytes) == stated
            ? new OggPage(bytes)
            : throw new InvalidDataException($"the page at byte {source.Position - length} fails its checksum");
    }

    /// <summary>The page's share of each packet, and whether the packet ends with it.</summary>
    public IEnumerable<(byte[] Bytes, bool EndsPacket)> Fragments()
    {
        int start = HeaderBytes + Segments;
        int end = start;
        for (int segment = 0; segment < Segments; segment++)
        {
            int length = _bytes[HeaderBytes + segment];
            end += length;
            if (length < FullSegment || segment == Segments - 1)
            {
                yield return (_bytes[start..end], length < FullSegment);
                start = end;
            }
        }
    }
}
