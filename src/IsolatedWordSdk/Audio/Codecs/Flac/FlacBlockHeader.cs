using System.Numerics;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>How a block holds two channels. The side is left minus right, and the mid is their mean.</summary>
internal enum FlacStereo
{
    Independent,
    LeftAndSide,
    SideAndRight,
    MidAndSide,
}

/// <summary>The header of a FLAC block, which takes up <paramref name="Length"/> bytes.</summary>
internal readonly record struct FlacBlockHeader(int Length, int Frames, FlacStereo Stereo)
{
    public const int MostBytes = 16;

    private const int MostIndependentCode = 7;

    private static readonly Crc Checksum = new(8, 0x07);

    /// <summary>The width of a sample for each code. 0 is the stream's, and −1 is reserved.</summary>
    private static ReadOnlySpan<int> Widths => [0, 8, 12, -1, 16, 20, 24, 32];

    /// <exception cref="InvalidDataException">The bytes do not begin with a header of this stream.</exception>
    public static FlacBlockHeader Read(ReadOnlySpan<byte> bytes, FlacSection stream) =>
        TryRead(bytes, stream) ?? throw new InvalidDataException("a block has no header");

    /// <summary>The header that the bytes begin with, or null if they begin with none of this stream.</summary>
    public static FlacBlockHeader? TryRead(ReadOnlySpan<byte> bytes, FlacSection stream)
    {
        if (bytes is not [0xFF, 0xF8 or 0xF9, var sizeAndRate, var layoutAndWidth, var number, ..])
        {
            return null;
        }

        int sizeCode = sizeAndRate >> 4;
        int layout = layoutAndWidth >> 4;
        int width = Widths[(layoutAndWidth >> 1) & 7];
        var stereo = (FlacStereo)Math.Max(0, layout - MostIndependentCode);
        int channels = stereo == FlacStereo.Independent ? layout + 1 : 2;
        bool fitsStream = channels == stream.Channels && (width == 0 || width == stream.Bits);
        if (sizeCode == 0 || stereo > FlacStereo.MidAndSide || !fitsStream)
        {
            return null;
        }

        // The block's number is coded as UTF-8 is. An unusual size and an unusual rate follow it.
        int numberBytes = Math.Max(1, BitOperations.LeadingZeroCount(~((uint)number << 24)));
        int sizeAt = 4 + numberBytes;
        int sizeBytes = sizeCode is 6 or 7 ? sizeCode - 5 : 0;
        int rateBytes = (sizeAndRate & 15) switch
        {
            12 => 1,
            13 or 14 => 2,
            _ => 0,
        };
        int length = sizeAt + sizeBytes + rateBytes + 1;
        if (length > bytes.Length || Checksum.Of(bytes[..length]) != 0)
        {
            return null;
        }

        int frames = sizeCode switch
        {
            1 => 192,
            <= 5 => 144 << sizeCode,
            <= 7 => (int)new Fields(bytes, isBigEndian: true)[sizeAt, sizeBytes] + 1,
            _ => 1 << sizeCode,
        };
        return new FlacBlockHeader(length, frames, stereo);
    }
}
