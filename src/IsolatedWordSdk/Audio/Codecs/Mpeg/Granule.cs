using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>The window of a granule. Start and stop lead into and out of three short ones.</summary>
internal enum BlockType
{
    Normal,
    Start,
    Short,
    Stop,
}

/// <summary>Layer III's side information for 576 frames of one channel. Immutable.</summary>
internal sealed class Granule
{
    private const int UnitGain = 210;

    private readonly int _sampleRate;

    public Granule(ref BigEndianBits bits, MpegHeader header)
    {
        _sampleRate = header.SampleRate;
        DataBits = (int)bits.Read(12);
        PairedLines = Math.Min(2 * (int)bits.Read(9), Band.Lines);
        Gain = (int)bits.Read(8) - UnitGain;
        FactorWidths = (int)bits.Read(header.IsVersion1 ? 4 : 9);

        bool switchesWindow = bits.ReadFlag();
        if (switchesWindow)
        {
            Type = (BlockType)bits.Read(2);
            IsMixed = bits.ReadFlag();
            PairCodes = ReadNumbers(ref bits, count: 2, width: 5);
            WindowGains = ReadNumbers(ref bits, Band.ShortWindows, width: 3);
            bool isShort = Type == BlockType.Short;
            RegionEnds = [Band.Layout(_sampleRate, isShort, isMixed: false)[isShort ? 8 : 7].End, Band.Lines];
        }
        else
        {
            PairCodes = ReadNumbers(ref bits, count: 3, width: 5);
            int lastOfFirst = (int)bits.Read(4);
            int lastOfSecond = Math.Min(lastOfFirst + 1 + (int)bits.Read(3), Bands.Length - 1);
            RegionEnds = [Bands[lastOfFirst].End, Bands[lastOfSecond].End, Band.Lines];
        }

        HasEmphasis = header.IsVersion1 && bits.ReadFlag();
        FactorStep = bits.ReadFlag() ? 4 : 2;
        QuadCode = 32 + (int)bits.Read(1);
    }

    /// <summary>The length of its scale factors and spectrum together.</summary>
    public int DataBits { get; }

    /// <summary>How many lines are coded in pairs. Those above are at most 1, and are coded in fours.</summary>
    public int PairedLines { get; }

    /// <summary>The size of a quantiser's step, in quarters of a doubling.</summary>
    public int Gain { get; }

    /// <summary>A code for how many bits the scale factors have.</summary>
    public int FactorWidths { get; }

    /// <summary>What one unit of a scale factor takes from the gain.</summary>
    public int FactorStep { get; }

    /// <summary>Whether a fixed slope is added to the scale factors.</summary>
    public bool HasEmphasis { get; }

    public BlockType Type { get; }

    public bool IsMixed { get; }

    /// <summary>The Huffman code of each region of the paired lines.</summary>
    public int[] PairCodes { get; }

    public int[] RegionEnds { get; }

    public int QuadCode { get; }

    /// <summary>What each short window takes from the gain, in eights.</summary>
    public int[] WindowGains { get; } = [];

    public ReadOnlySpan<Band> Bands => Band.Layout(_sampleRate, Type == BlockType.Short, IsMixed);

    private static int[] ReadNumbers(ref BigEndianBits bits, int count, int width)
    {
        int[] numbers = new int[count];
        foreach (ref int number in numbers.AsSpan())
        {
            number = (int)bits.Read(width);
        }

        return numbers;
    }
}
