using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>Reads the header of AIFF and of uncompressed or G.711 AIFF-C.</summary>
internal static class AiffFile
{
    private const int FormHeaderBytes = 12;
    private const int LongestFormat = 22;

    /// <summary>Before its samples, the sound chunk has an offset to them and a block size.</summary>
    private const int SoundHeaderBytes = 8;

    // Where the fields of the common chunk lie.
    private const int ChannelsAt = 0;
    private const int BitsAt = 6;
    private const int RateAt = 8;
    private const int EncodingAt = 18;

    public static AudioDecoder Open(ByteSource source)
    {
        // The header ends in "AIFF" or "AIFC".
        bool isCompressed = source.Take(FormHeaderBytes)[^1] == 'C';
        byte[]? format = null;
        ByteRange? samples = null;
        while (true)
        {
            var chunk = Chunk.Read(source, isBigEndian: true);
            if (chunk.Name == "COMM")
            {
                format = chunk.Take(source, LongestFormat);
            }
            else if (chunk.Name == "SSND")
            {
                samples = FindSamples(source, chunk);
            }

            if (format is not null && samples is { } found)
            {
                MoveTo(source, found.Start);
                return CreateDecoder(source, format, isCompressed, found.Length);
            }

            chunk.SkipRest(source);
        }
    }

    private static ByteRange FindSamples(ByteSource source, Chunk sound)
    {
        long offset = new Fields(source.Take(SoundHeaderBytes), isBigEndian: true)[0, 4];
        long length = sound.Size - SoundHeaderBytes - offset;

        // A size that is too small was never filled in, so the samples run to the end.
        return new ByteRange(source.Position + offset, length < 0 ? long.MaxValue : length);
    }

    private static void MoveTo(ByteSource source, long position)
    {
        source.Skip(position - source.Position);
        if (source.Position <= position)
        {
            return;
        }

        if (!source.CanSeek)
        {
            throw new InvalidDataException("its samples come before their format");
        }

        source.Position = position;
    }

    private static PcmDecoder CreateDecoder(ByteSource source, byte[] format, bool isCompressed, long length)
    {
        var fields = new Fields(format, isBigEndian: true);
        long rate = ReadRate(fields);
        int channels = (int)fields[ChannelsAt, 2];
        int sampleBytes = (int)(fields[BitsAt, 2] + 7) / 8;
        if (isCompressed && format.Length < EncodingAt)
        {
            throw new EndOfStreamException();
        }

        string encoding = isCompressed ? Encoding.Latin1.GetString(format.AsSpan(EncodingAt)) : "NONE";
        return new PcmDecoder(source, rate, channels, ToPcm(encoding, sampleBytes), length);
    }

    /// <summary>The rate is an 80-bit float. The high half of its mantissa is enough.</summary>
    private static long ReadRate(Fields fields)
    {
        const int ExponentBias = 16383;
        const int FractionBits = 31;

        long mantissa = fields[RateAt + 2, 4];
        int exponent = (int)fields[RateAt, 2] - ExponentBias;
        double rate = Math.ScaleB(mantissa, exponent - FractionBits);
        return (long)Math.Min(Math.Round(rate), int.MaxValue);
    }

    private static Pcm ToPcm(string encoding, int bytes) =>
        encoding.ToUpperInvariant() switch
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
