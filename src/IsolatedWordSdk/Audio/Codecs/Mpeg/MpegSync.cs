namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>
/// Finds MPEG audio among other bytes. Any of them may look like a header, so it takes a chain of several.
/// </summary>
internal static class MpegSync
{
    private const int ChainLength = 6;
    private const int MostLeadingBytes = 1 << 14;
    private const int LeastFreeBytes = 48;
    private const int MostFreeBytes = 2880;

    /// <summary>
    /// Moves to the first packet, if one is near. A recorded broadcast or a cut file begins inside a packet.
    /// </summary>
    public static bool TrySkipToFirstPacket(ByteSource source)
    {
        for (int at = 0; at < MostLeadingBytes && source.Peek(at + 1).Length > at; at++)
        {
            // A steady tone in raw samples can pass for the free format, whose packets may have any length.
            if (FindChain(source, at) is { } section && (at == 0 || !section.Header.IsFreeFormat))
            {
                source.Skip(at);
                return true;
            }
        }

        return false;
    }

    /// <summary>The section whose packets begin <paramref name="at"/> bytes ahead, if any do.</summary>
    public static MpegSection? FindChain(ByteSource source, int at)
    {
        if (HeaderAt(source, at) is not { } first)
        {
            return null;
        }

        int? freeBytes = first.IsFreeFormat ? MeasureFreeFormat(source, at, first) : 0;
        if (freeBytes is null)
        {
            return null;
        }

        int next = at;
        for (int count = 0; count < ChainLength; count++)
        {
            if (HeaderAt(source, next) is { } header && header.Matches(first))
            {
                next += header.PacketBytes(freeBytes.Value);
                continue;
            }

            // A short recording ends before the chain does.
            int least = at == 0 ? 2 : ChainLength / 2;
            return count >= least && IsEnd(source, next) ? new MpegSection(first, freeBytes.Value) : null;
        }

        return new MpegSection(first, freeBytes.Value);
    }

    private static int? MeasureFreeFormat(ByteSource source, int at, MpegHeader first)
    {
        for (int length = LeastFreeBytes; length <= MostFreeBytes; length++)
        {
            if (HeaderAt(source, at + first.Padding + length)?.Matches(first) == true)
            {
                return length;
            }
        }

        return null;
    }

    private static bool IsEnd(ByteSource source, int at)
    {
        ReadOnlySpan<byte> next = BytesAt(source, at);
        return next.Length < MpegHeader.Length
            || next.StartsWith("TAG"u8)
            || next.StartsWith("ID3"u8)
            || next.StartsWith("APET"u8);
    }

    private static MpegHeader? HeaderAt(ByteSource source, int at) => MpegHeader.TryRead(BytesAt(source, at));

    private static ReadOnlySpan<byte> BytesAt(ByteSource source, int at)
    {
        ReadOnlySpan<byte> bytes = source.Peek(at + MpegHeader.Length);
        return bytes[Math.Min(at, bytes.Length)..];
    }
}
