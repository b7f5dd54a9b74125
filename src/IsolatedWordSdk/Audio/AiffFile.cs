using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads the header of AIFF and of uncompressed or G.711 AIFF-C.</summary>
internal static class AiffFile
{
    private const int LongestFormat = 22;

    public static AudioDecoder Open(ByteSource source)
    {
        bool isCompressed = source.Take(12)[11] == 'C';
        (byte[]? format, long? position, long length) = (null, null, 0);
        while (format is null || position is null)
        {
            byte[] header = source.Take(8);
            (long size, long start) = (new Fields(header, isBigEndian: true)[4, 4], source.Position);
            if (header.AsSpan().StartsWith("COMM"u8))
            {
                format = source.Take((int)Math.Min(size, LongestFormat));
            }
            else if (header.AsSpan().StartsWith("SSND"u8))
            {
                long offset = new Fields(source.Take(8), isBigEndian: true)[0, 4];
                (position, length) = (source.Position + offset, size < 8 + offset ? long.MaxValue : size - 8 - offset);
            }

            if (format is null || position is null)
            {
                source.Skip(start + size - source.Position);
                ChunkPadding.Skip(source, size);
            }
        }

        source.Skip(position.Value - source.Position);
        if (source.Position > position)
        {
            source.Position = source.CanSeek ? position.Value : throw new InvalidDataException("its samples come before their format");
        }

        // The rate is an 80-bit float.
        var fields = new Fields(format, isBigEndian: true);
        double rate = Math.ScaleB(fields[10, 4], (int)fields[8, 2] - 16383 - 31);
        string encoding = isCompressed ? Encoding.Latin1.GetString(format.AsSpan(18)) : "NONE";
        return new PcmDecoder(source, (long)Math.Min(Math.Round(rate), int.MaxValue), (int)fields[0, 2], ToPcm(encoding, (int)(fields[6, 2] + 7) / 8), length);
    }

    private static Pcm ToPcm(string encoding, int bytes) => encoding.ToUpperInvariant() switch
    {
        "NONE" or "TWOS" or "IN24" or "IN32" => new(PcmKind.Signed, bytes, IsBigEndian: true),
        "SOWT" => new(PcmKind.Signed, bytes),
        "RAW " => new(PcmKind.Unsigned, 1),
        "FL32" => new(PcmKind.Float, 4, IsBigEndian: true),
        "FL64" => new(PcmKind.Float, 8, IsBigEndian: true),
        "ULAW" => new(PcmKind.MuLaw, 1),
        "ALAW" => new(PcmKind.ALaw, 1),
        _ => throw new ForeignFormatException("a compressed AIFF-C file"),
    };
}
