using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads the header of RIFF, RIFX and RF64 WAV, from front to back so that a pipe will do.</summary>
/// <remarks>
/// NAudio's reader needs to seek, and knows neither RIFX nor the sizes that an interrupted recorder leaves.
/// </remarks>
internal static class WaveFile
{
    private const int RiffHeaderBytes = 12;
    private const int LongestFormat = 40;

    /// <summary>RF64 gives the 64-bit sizes of the file and then of its samples.</summary>
    private const int LongSizesBytes = 16;

    // Programs that write to a pipe claim a size of about 2 GB.
    private const long LeastPlaceholder = 0x7FFF0000;
    private const long GreatestPlaceholder = 0x80000000;

    // Where the fields of the format chunk lie.
    private const int TagAt = 0;
    private const int ChannelsAt = 2;
    private const int RateAt = 4;
    private const int BlockBytesAt = 12;
    private const int BitsAt = 14;
    private const int ValidBitsAt = 18;
    private const int GuidAt = 24;

    // The tags of the encodings.
    private const int IntegerTag = 1;
    private const int FloatTag = 3;
    private const int ALawTag = 6;
    private const int MuLawTag = 7;
    private const int ImaAdpcmTag = 0x11;
    private const int ExtensibleTag = 0xFFFE;

    public static AudioDecoder Open(ByteSource source)
    {
        bool isBigEndian = source.Take(RiffHeaderBytes).AsSpan().StartsWith("RIFX"u8);
        byte[]? format = null;
        long longSize = 0;
        ByteRange? earlySamples = null;
        while (true)
        {
            var chunk = Chunk.Read(source, isBigEndian);
            switch (chunk.Name)
            {
                case "fmt ":
                    format = chunk.Take(source, LongestFormat);
                    break;
                case "ds64":
                    longSize = new Fields(chunk.Take(source, LongSizesBytes), isBigEndian)[8, 8];
                    break;
                case "data":
                    chunk = chunk with { Size = SizeOfSamples(chunk.Size, longSize, source) };
                    if (format is not null)
                    {
                        return CreateDecoder(source, format, isBigEndian, chunk.Size);
                    }

                    if (!source.CanSeek)
                    {
                        throw new InvalidDataException("its samples come before their format");
                    }

                    earlySamples = new ByteRange(chunk.Start, chunk.Size);
                    break;
            }

            if (format is not null && earlySamples is { } samples)
            {
                source.Position = samples.Start;
                return CreateDecoder(source, format, isBigEndian, samples.Length);
            }

            chunk.SkipRest(source);
        }
    }

    private static long SizeOfSamples(long size, long longSize, ByteSource source)
    {
        if (size == uint.MaxValue && longSize > 0)
        {
            return longSize;
        }

        return IsUnfinished(size, source) ? long.MaxValue : size;
    }

    /// <summary>
    /// A recorder writes a placeholder for the size first. A real size of 0 is followed by another chunk or by nothing.
    /// </summary>
    private static bool IsUnfinished(long size, ByteSource source)
    {
        if (size == 0)
        {
            string next = Encoding.Latin1.GetString(source.Peek(4));
            return next is not ("LIST" or "id3 " or "cue ");
        }

        return size == uint.MaxValue || (!source.CanSeek && size is >= LeastPlaceholder and <= GreatestPlaceholder);
    }

    /// <summary>
    /// An extensible format begins its GUID with the tag. In RIFX, sox swaps two bytes of it and others four.
    /// </summary>
    private static long ReadTag(Fields format)
    {
        if (!IsExtensible(format))
        {
            return format[TagAt, 2];
        }

        return format[GuidAt + 2, 2] == 0 ? format[GuidAt, 2] : format[GuidAt, 4];
    }

    private static bool IsExtensible(Fields format) => format[TagAt, 2] == ExtensibleTag;

    private static AudioDecoder CreateDecoder(ByteSource source, byte[] bytes, bool isBigEndian, long length)
    {
        var format = new Fields(bytes, isBigEndian);
        int channels = (int)format[ChannelsAt, 2];
        long rate = format[RateAt, 4];
        int blockBytes = (int)format[BlockBytesAt, 2];
        int bits = (int)format[BitsAt, 2];
        long tag = ReadTag(format);
        if (tag == ImaAdpcmTag && bits == 4 && blockBytes >= ImaAdpcmDecoder.WordBytes * channels)
        {
            return new ImaAdpcmDecoder(source, rate, channels, blockBytes, length);
        }

        int sampleBytes = SampleBytes(bits, channels, blockBytes);
        var pcm = new Pcm(KindOf(tag, sampleBytes), sampleBytes, isBigEndian);
        bool isPadded = pcm is { Kind: PcmKind.Signed, Bytes: 4 } && Uses24Bits(format);
        return new PcmDecoder(source, rate, channels, pcm, length) { MayBeLowAligned = isPadded && !isBigEndian };
    }

    /// <summary>
    /// The block size tells a 24-bit sample in four bytes from one in three, but is not always filled in.
    /// </summary>
    private static int SampleBytes(int bits, int channels, int blockBytes)
    {
        int least = (bits + 7) / 8;
        bool hasFourBytesEach = channels > 0 && blockBytes == 4 * channels;
        return least == 3 && hasFourBytesEach ? 4 : least;
    }

    private static bool Uses24Bits(Fields format) =>
        format[BitsAt, 2] == 24 || (IsExtensible(format) && format[ValidBitsAt, 2] == 24);

    private static PcmKind KindOf(long tag, int sampleBytes) =>
        tag switch
        {
            IntegerTag when sampleBytes == 1 => PcmKind.Unsigned,
            IntegerTag => PcmKind.Signed,
            FloatTag => PcmKind.Float,
            ALawTag => PcmKind.ALaw,
            MuLawTag => PcmKind.MuLaw,
            _ => throw new ForeignFormatException($"a WAV file in the encoding 0x{tag:X4}"),
        };
}
