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

/// <summary>What all the blocks of a section share. 0 stands for a value that is not known.</summary>
internal readonly record struct FlacFormat(int SampleRate, int Channels, int Bits);

/// <summary>The header of a FLAC block, which takes up <paramref name="Length"/> bytes.</summary>
internal readonly record struct FlacBlockHeader(int Length, int Frames, FlacStereo Stereo, FlacFormat Format)
{
    public const int MostBytes = 16;

    private const int MostIndependentCode = 7;

    private static readonly Crc Checksum = new(8, 0x07);

    /// <summary>The width of a sample for each code. 0 is the stream's, and −1 is reserved.</summary>
    private static ReadOnlySpan<int> Widths => [0, 8, 12, -1, 16, 20, 24, 32];

    /// <summary>The sample rate for each of the lower codes. 0 is the stream's.</summary>
    private static ReadOnlySpan<int> Rates =>
        [0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];

    /// <exception cref="InvalidDataException">The bytes do not begin with a header in this format.</exception>
    public static FlacBlockHeader Read(ReadOnlySpan<byte> bytes, FlacFormat format) =>
        TryRead(bytes, format) is { } header && header.Format == format
            ? header
            : throw new InvalidDataException("a block has no header, or is in another format than its stream");

    /// <summary>The header that the bytes begin with, or null. What it leaves unsaid is as the stream has it.</summary>
    public static FlacBlockHeader? TryRead(ReadOnlySpan<byte> bytes, FlacFormat stream)
    {
        if (bytes is not [0xFF, 0xF8 or 0xF9, var sizeAndRate, var layoutAndWidth, var number, ..])
        {
            return null;
        }

        int sizeCode = sizeAndRate >> 4;
        int layout = layoutAndWidth >> 4;
        int rateCode = sizeAndRate & 15;
        int width = Widths[(layoutAndWidth >> 1) & 7];
        var stereo = (FlacStereo)Math.Max(0, layout - MostIndependentCode);
        int channels = stereo == FlacStereo.Independent ? layout + 1 : 2;
        if (sizeCode == 0 || stereo > FlacStereo.MidAndSide)
        {
            return null;
        }

        // The block's number is coded as UTF-8 is. An unusual size and an unusual rate follow it.
        int numberBytes = Math.Max(1, BitOperations.LeadingZeroCount(~((uint)number << 24)));
        int sizeAt = 4 + numberBytes;
        int sizeBytes = sizeCode is 6 or 7 ? sizeCode - 5 : 0;
        int rateAt = sizeAt + sizeBytes;
        int rateBytes = rateCode switch
        {
            12 => 1,
            13 or 14 => 2,
            _ => 0,
        };
        int length = rateAt + rateBytes + 1;
        if (length > bytes.Length || Checksum.Of(bytes[..length]) != 0)
        {
            return null;
        }

        var fields = new Fields(bytes, isBigEndian: true);
        int frames = sizeCode switch
        {
            1 => 192,
            <= 5 => 144 << sizeCode,
            <= 7 => (int)fields[sizeAt, sizeBytes] + 1,
            _ => 1 << sizeCode,
        };
        int rate = rateCode switch
        {
            0 => stream.SampleRate,
            < 12 => Rates[rateCode],
            12 => 1000 * (int)fields[rateAt, rateBytes],
            14 => 10 * (int)fields[rateAt, rateBytes],
            _ => (int)fields[rateAt, rateBytes],
        };
        var format = new FlacFormat(rate, channels, Bits: width == 0 ? stream.Bits : width);
        return format is { SampleRate: > 0, Bits: > 0 } ? new FlacBlockHeader(length, frames, stereo, format) : null;
    }
}
