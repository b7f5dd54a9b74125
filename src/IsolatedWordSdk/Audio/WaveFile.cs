namespace IsolatedWordSdk.Audio;

/// <summary>Reads the header of RIFF, RIFX and RF64 WAV, from front to back so that a pipe will do.</summary>
/// <remarks>NAudio's reader needs to seek, and knows neither RIFX nor the sizes that an interrupted recorder leaves.</remarks>
internal static class WaveFile
{
    private const int LongestFormat = 40;
    private const int Extensible = 0xFFFE;

    public static AudioDecoder Open(ByteSource source)
    {
        bool isBigEndian = source.Take(12)[3] == 'X';
        (byte[]? format, long longSize, (long Position, long Size)? early) = (null, 0, null);
        while (true)
        {
            byte[] header = source.Take(8);
            (long size, long start) = (new Fields(header, isBigEndian)[4, 4], source.Position);
            if (header.AsSpan().StartsWith("fmt "u8))
            {
                format = source.Take((int)Math.Min(size, LongestFormat));
            }
            else if (header.AsSpan().StartsWith("ds64"u8))
            {
                longSize = new Fields(source.Take((int)Math.Min(size, 16)), isBigEndian)[8, 8];
            }
            else if (header.AsSpan().StartsWith("data"u8))
            {
                size = size == uint.MaxValue && longSize > 0 ? longSize : IsUnfinished(size, source) ? long.MaxValue : size;
                if (format is not null)
                {
                    return CreateDecoder(source, format, isBigEndian, size);
                }

                early = source.CanSeek ? (start, size) : throw new InvalidDataException("its samples come before their format");
            }

            if (format is not null && early is var (position, length))
            {
                source.Position = position;
                return CreateDecoder(source, format, isBigEndian, length);
            }

            source.Skip(size - (source.Position - start));
            ChunkPadding.Skip(source, size);
        }
    }

    /// <summary>A recorder writes a placeholder for the size first. A real size of 0 is followed by another chunk or by nothing.</summary>
    private static bool IsUnfinished(long size, ByteSource source) => size == 0
        ? source.Peek(4) is var next && !(next.SequenceEqual("LIST"u8) || next.SequenceEqual("id3 "u8) || next.SequenceEqual("cue "u8))
        : size == uint.MaxValue || (!source.CanSeek && size is >= 0x7FFF0000 and <= 0x80000000);

    /// <summary>
    /// An extensible format begins its GUID with the tag. In RIFX, sox swaps two bytes of it and others four.
    /// </summary>
    private static long ReadTag(Fields format)
    {
        if (format[0, 2] != Extensible)
        {
            return format[0, 2];
        }

        return format[26, 2] == 0 ? format[24, 2] : format[24, 4];
    }

    private static AudioDecoder CreateDecoder(ByteSource source, byte[] bytes, bool isBigEndian, long length)
    {
        var format = new Fields(bytes, isBigEndian);
        (int channels, long rate, int block, int bits) = ((int)format[2, 2], format[4, 4], (int)format[12, 2], (int)format[14, 2]);
        long tag = ReadTag(format);
        if (tag == 0x11 && bits == 4 && block >= 4 * channels)
        {
            return new ImaAdpcmDecoder(source, rate, channels, block, length);
        }

        // The block size tells a 24-bit sample in four bytes from one in three, but is not always filled in.
        int least = (bits + 7) / 8, width = channels > 0 && block == 4 * channels && least == 3 ? 4 : least;
        PcmKind kind = tag switch
        {
            1 => width == 1 ? PcmKind.Unsigned : PcmKind.Signed,
            3 => PcmKind.Float,
            6 => PcmKind.ALaw,
            7 => PcmKind.MuLaw,
            _ => throw new ForeignFormatException($"a WAV file in the encoding 0x{tag:X4}"),
        };
        bool isPadded = kind == PcmKind.Signed && width == 4 && (bits == 24 || (format[0, 2] == Extensible && format[18, 2] == 24));
        return new PcmDecoder(source, rate, channels, new Pcm(kind, width, isBigEndian), length) { MayBeLowAligned = isPadded && !isBigEndian };
    }
}
