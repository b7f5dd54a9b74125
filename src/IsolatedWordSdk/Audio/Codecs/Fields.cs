namespace IsolatedWordSdk.Audio;

/// <summary>The unsigned integers of a header, in either byte order.</summary>
internal readonly ref struct Fields(ReadOnlySpan<byte> bytes, bool isBigEndian)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <exception cref="EndOfStreamException">The header is too short to hold the field.</exception>
    public long this[int offset, int size]
    {
        get
        {
            if (offset + size > _bytes.Length)
            {
                throw new EndOfStreamException();
            }

            long value = 0;
            for (int i = 0; i < size; i++)
            {
                int place = isBigEndian ? i : size - 1 - i;
                value = value << 8 | _bytes[offset + place];
            }

            return value;
        }
    }
}
