using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>A Huffman code whose entries stand for themselves or for vectors (section 3). Immutable.</summary>
internal sealed class VorbisCodebook
{
    private const int Mark = 0x564342;
    private const int NoVectors = 0;
    private const int Lattice = 1;
    private const int ListedVectors = 2;

    private readonly PrefixCode _code;

    /// <summary>The entries' vectors, one after another.</summary>
    private readonly float[] _vectors = [];

    /// <param name="bits">The setup header.</param>
    /// <param name="mostValues">The limit on <see cref="Size"/>.</param>
    public VorbisCodebook(ref VorbisBits bits, int mostValues)
    {
        VorbisBits.Require(bits.Read(24) == Mark);
        Dimension = bits.Read(16);
        int entries = bits.Read(24);
        VorbisBits.Require(Dimension > 0 && (long)entries * Dimension <= mostValues);
        Size = entries * Dimension;

        bool isOrdered = bits.ReadFlag();
        _code = new PrefixCode(isOrdered ? ReadOrderedLengths(ref bits, entries) : ReadLengths(ref bits, entries));
        int lookup = bits.Read(4);
        VorbisBits.Require(lookup <= ListedVectors);
        if (lookup != NoVectors)
        {
            _vectors = ReadVectors(ref bits, entries, isLattice: lookup == Lattice);
        }
    }

    public int Dimension { get; }

    /// <summary>How many values its vectors have, or would have, in all.</summary>
    public int Size { get; }

    public bool HasVectors => _vectors.Length > 0;

    /// <summary>The next entry, or −1 where the packet ends.</summary>
    public int ReadEntry(ref VorbisBits bits) => bits.ReadEntry(_code);

    /// <summary>The next entry's vector, which is empty where the packet ends.</summary>
    public ReadOnlySpan<float> ReadVector(scoped ref VorbisBits bits)
    {
        int entry = bits.ReadEntry(_code);
        return entry < 0 ? [] : _vectors.AsSpan(entry * Dimension, Dimension);
    }

    private static byte[] ReadLengths(ref VorbisBits bits, int entries)
    {
        byte[] lengths = new byte[entries];
        bool isSparse = bits.ReadFlag();
        for (int entry = 0; entry < entries; entry++)
        {
            if (!isSparse || bits.ReadFlag())
            {
                lengths[entry] = (byte)(bits.Read(5) + 1);
            }
        }

        return lengths;
    }

    /// <summary>The lengths never fall, so only the number of each is given.</summary>
    private static byte[] ReadOrderedLengths(ref VorbisBits bits, int entries)
    {
        byte[] lengths = new byte[entries];
        Span<byte> rest = lengths;
        for (int length = bits.Read(5) + 1; !rest.IsEmpty; length++)
        {
            int count = bits.Read(VorbisBits.WidthOf(rest.Length));
            VorbisBits.Require(length <= PrefixCode.LongestWord && count <= rest.Length);
            rest[..count].Fill((byte)length);
            rest = rest[count..];
        }

        return lengths;
    }

    private static float ReadFloat(ref VorbisBits bits)
    {
        int mantissa = bits.Read(21);
        int exponent = bits.Read(10) - 788;
        return MathF.ScaleB(bits.ReadFlag() ? -mantissa : mantissa, exponent);
    }

    /// <summary>The most levels on each axis of a lattice that has no more points than there are entries.</summary>
    private int CountLevels(int entries)
    {
        int levels = (int)Math.Round(Math.Pow(entries, 1.0 / Dimension));
        return Math.Pow(levels, Dimension) > entries + 0.5 ? levels - 1 : levels;
    }

    private float[] ReadVectors(ref VorbisBits bits, int entries, bool isLattice)
    {
        float least = ReadFloat(ref bits);
        float step = ReadFloat(ref bits);
        int width = bits.Read(4) + 1;
        bool isCumulative = bits.ReadFlag();
        float[] levels = new float[isLattice ? CountLevels(entries) : Size];
        foreach (ref float level in levels.AsSpan())
        {
            level = bits.Read(width) * step + least;
        }

        float[] vectors = new float[Size];
        for (int entry = 0; entry < entries; entry++)
        {
            // In a lattice, the digits of the entry's number choose the levels.
            int digits = entry;
            float before = 0;
            for (int at = entry * Dimension; at < (entry + 1) * Dimension; at++)
            {
                (digits, int digit) = Math.DivRem(digits, levels.Length);
                vectors[at] = before + levels[isLattice ? digit : at];
                before = isCumulative ? vectors[at] : 0;
            }
        }

        return vectors;
    }
}
