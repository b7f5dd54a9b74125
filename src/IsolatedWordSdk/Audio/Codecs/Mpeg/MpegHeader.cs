using System.Buffers.Binary;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>The four bytes that begin each packet of MPEG audio, in layer II or III.</summary>
internal readonly record struct MpegHeader(uint Bits)
{
    public const int Length = 4;

    private const int ChecksumBytes = 2;
    private const int Joint = 1;
    private const int Mono = 3;
    private const int ReservedVersion = 1;

    /// <summary>Whether it is MPEG-1. The later versions are for the sample rates below 32 kHz.</summary>
    public bool IsVersion1 => VersionCode == 3;

    public int Layer => 4 - Field(17, 2);

    public int Padding => Field(9, 1);

    public int Channels => ChannelMode == Mono ? 1 : 2;

    public int Frames => Layer == 3 && !IsVersion1 ? 576 : 1152;

    /// <summary>In layer III, whether the channels are a sum and a difference.</summary>
    public bool HasMidAndSide => ChannelMode == Joint && Field(5, 1) == 1;

    /// <summary>In layer III, whether the channels share their upper bands.</summary>
    public bool HasIntensityStereo => ChannelMode == Joint && Field(4, 1) == 1;

    /// <summary>In layer II, the subband from which the channels differ only in their scales.</summary>
    public int FirstSharedSubband => ChannelMode == Joint ? 4 + 4 * Field(4, 2) : SynthesisBank.Subbands;

    /// <summary>
    /// Whether the bit rate is none of the standard's, so that only the next header tells the length.
    /// </summary>
    public bool IsFreeFormat => BitRateIndex == 0;

    public int SampleRate =>
        VersionCode switch
        {
            3 => SampleRates[SampleRateIndex],
            2 => SampleRates[SampleRateIndex] / 2,
            _ => SampleRates[SampleRateIndex] / 4,
        };

    public int BitRate => 1000 * Kilobits;

    private int Kilobits =>
        (IsVersion1, Layer) switch
        {
            (true, 2) => Layer2Kilobits[BitRateIndex],
            (true, _) => Layer3Kilobits[BitRateIndex],
            (false, _) => LowRateKilobits[BitRateIndex],
        };

    /// <summary>Where the side information begins: after the header and any checksum.</summary>
    public int SideInfoAt => Field(16, 1) == 0 ? Length + ChecksumBytes : Length;

    /// <summary>The length of layer III's side information.</summary>
    public int SideInfoBytes =>
        (IsVersion1, Channels) switch
        {
            (true, 2) => 32,
            (false, 1) => 9,
            _ => 17,
        };

    /// <summary>
    /// The width of the field that begins the side information: how far back the packet's data starts.
    /// </summary>
    public int BorrowedBits => IsVersion1 ? 9 : 8;

    private int VersionCode => Field(19, 2);

    private int BitRateIndex => Field(12, 4);

    private int SampleRateIndex => Field(10, 2);

    private int ChannelMode => Field(6, 2);

    private static ReadOnlySpan<int> SampleRates => [44_100, 48_000, 32_000];

    private static ReadOnlySpan<int> Layer2Kilobits =>
        [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];

    private static ReadOnlySpan<int> Layer3Kilobits =>
        [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

    private static ReadOnlySpan<int> LowRateKilobits => [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

    /// <summary>The header that the bytes begin with, if they do.</summary>
    public static MpegHeader? TryRead(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [0xFF, >= 0xE0, _, _, ..])
        {
            return null;
        }

        var header = new MpegHeader(BinaryPrimitives.ReadUInt32BigEndian(bytes));
        bool isValid =
            header.VersionCode != ReservedVersion
            && header.Layer is 2 or 3
            && header.BitRateIndex < Layer3Kilobits.Length
            && header.SampleRateIndex < SampleRates.Length
            && (header.Layer == 3 || !header.IsFreeFormat);
        return isValid ? header : null;
    }

    /// <summary>The length of the whole packet, given that of an unpadded one if the format is free.</summary>
    public int PacketBytes(int freeBytes) => Padding + (IsFreeFormat ? freeBytes : Frames / 8 * BitRate / SampleRate);

    /// <summary>Whether one stream can hold both. Its packets may change between one channel and two.</summary>
    public bool Matches(MpegHeader other) =>
        SampleRate == other.SampleRate && Layer == other.Layer && IsFreeFormat == other.IsFreeFormat;

    private int Field(int shift, int width) => (int)(Bits >> shift) & ((1 << width) - 1);
}
