namespace IsolatedWordSdk.Audio;

/// <summary>The ID3v2 tag that may stand before MP3, AAC or FLAC.</summary>
internal static class Id3Tag
{
    private const int HeaderBytes = 10;
    private const int HasFooter = 0x10;

    /// <summary>Passes over a tag if one comes next.</summary>
    public static bool TrySkip(ByteSource source)
    {
        ReadOnlySpan<byte> header = source.Peek(HeaderBytes);
        if (header.Length < HeaderBytes || !header.StartsWith("ID3"u8))
        {
            return false;
        }

        // The size has seven bits in each byte.
        ReadOnlySpan<byte> digits = header[6..];
        if (digits.ContainsAnyExceptInRange((byte)0, (byte)0x7F))
        {
            return false;
        }

        int size = digits[0] << 21 | digits[1] << 14 | digits[2] << 7 | digits[3];
        int footer = (header[5] & HasFooter) == 0 ? 0 : HeaderBytes;
        source.Skip(HeaderBytes + size + footer);
        return true;
    }
}
