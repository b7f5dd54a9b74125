using System.Buffers.Binary;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Makes, splits and mends Ogg pages, so that tests can get past their checksums.</summary>
internal static class OggPages
{
    public const int First = 2;
    public const int Last = 4;

    private const int HeaderBytes = 27;

    public static byte[] Create(int number, int flags, long granule, params byte[][] packets)
    {
        byte[] lacing = [.. packets.SelectMany(Lace)];
        byte[] header = [.. "OggS\0"u8, (byte)flags, .. BitConverter.GetBytes(granule), 1, 0, 0, 0];
        byte[] rest = [.. BitConverter.GetBytes(number), 0, 0, 0, 0, checked((byte)lacing.Length), .. lacing];
        return Seal([.. header, .. rest, .. packets.SelectMany(packet => packet)]);

        static byte[] Lace(byte[] packet) =>
            [.. Enumerable.Repeat((byte)255, packet.Length / 255), (byte)(packet.Length % 255)];
    }

    /// <summary>The pages of a sound file.</summary>
    public static List<byte[]> Split(byte[] file)
    {
        List<byte[]> pages = [];
        for (int at = 0; at < file.Length; at += pages[^1].Length)
        {
            byte[] lacing = file.AsSpan(at + HeaderBytes, file[at + HeaderBytes - 1]).ToArray();
            pages.Add(file.AsSpan(at, HeaderBytes + lacing.Length + lacing.Sum(length => length)).ToArray());
        }

        return pages;
    }

    /// <summary>Gives a page the checksum of its contents.</summary>
    public static byte[] Seal(byte[] page)
    {
        Span<byte> field = page.AsSpan(22, 4);
        field.Clear();
        uint sum = 0;
        foreach (byte next in page)
        {
            sum ^= (uint)next << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                sum = (sum << 1) ^ (sum >> 31) * 0x04C11DB7;
            }
        }

        BinaryPrimitives.WriteUInt32LittleEndian(field, sum);
        return page;
    }
}
