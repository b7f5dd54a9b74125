namespace IsolatedWordSdk.Audio;

/// <summary>Tells what a file is from its first bytes.</summary>
internal static class AudioFormats
{
    /// <exception cref="ForeignFormatException">It is audio that needs converting.</exception>
    /// <exception cref="InvalidDataException">Its header is wrong.</exception>
    /// <exception cref="EndOfStreamException">Its header is cut short.</exception>
    public static AudioDecoder? Open(ByteSource source)
    {
        SkipTags(source);
        ReadOnlySpan<byte> start = source.Peek(12);
        return (Has(start, 0, "RIFF"u8) || Has(start, 0, "RIFX"u8) || Has(start, 0, "RF64"u8) || Has(start, 0, "BW64"u8)) && (start.Length < 12 || Has(start, 8, "WAVE"u8)) ? WaveFile.Open(source)
            : Has(start, 0, "FORM"u8) && Has(start, 8, "AIF"u8) ? AiffFile.Open(source)
            : Has(start, 0, "NIST_1A"u8) ? SphereFile.Open(source)
            : Has(start, 0, "OggS"u8) && source.Peek(64).IndexOf("\u0001vorbis"u8) > 0 ? VorbisDecoder.Open(source)
            : start is [0xFF, >= 0xE0 and < 0xFE and var kind, < 0xF0, ..] && (kind & 6) != 0 ? Mp3Decoder.Open(source)
            : NameForeign(source.Peek(64)) is { } name ? throw new ForeignFormatException(name)
            : null;
    }

    /// <summary>An ID3 tag may stand before MP3, AAC or FLAC. Its size has seven bits in each byte.</summary>
    private static void SkipTags(ByteSource source)
    {
        while (source.Peek(10) is [(byte)'I', (byte)'D', (byte)'3', _, _, var flags, var a, var b, var c, var d])
        {
            source.Skip(((flags & 0x10) == 0 ? 10 : 20) + (a << 21 | b << 14 | c << 7 | d));
            while (source.Peek(1) is [0])
            {
                source.Skip(1);
            }
        }
    }

    private static string? NameForeign(ReadOnlySpan<byte> start) =>
        Has(start, 0, "fLaC"u8) ? "FLAC audio"
        : Has(start, 0, "OggS"u8) ? start.IndexOf("OpusHead"u8) > 0 ? "Opus audio" : "an Ogg file that is not Vorbis"
        : Has(start, 4, "ftyp"u8) ? "M4A or MP4 audio"
        : start is [0x1A, 0x45, 0xDF, 0xA3, ..] ? "WebM or Matroska audio"
        : start is [0xFF, 0xF0 or 0xF1 or 0xF8 or 0xF9, ..] ? "AAC audio"
        : Has(start, 0, "caff"u8) ? "Core Audio"
        : Has(start, 0, "#!AMR"u8) ? "AMR audio"
        : Has(start, 0, ".snd"u8) ? "Sun audio"
        : Has(start, 0, "riff"u8) ? "Wave64 audio"
        : start is [0x30, 0x26, 0xB2, 0x75, ..] ? "Windows Media audio"
        : null;

    private static bool Has(ReadOnlySpan<byte> bytes, int at, ReadOnlySpan<byte> mark) => bytes.Length >= at && bytes[at..].StartsWith(mark);
}
