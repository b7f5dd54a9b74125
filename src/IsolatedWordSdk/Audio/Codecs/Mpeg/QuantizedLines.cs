using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>Reads the Huffman-coded lines of a layer III spectrum, each as ±|value|^(4/3).</summary>
internal static class QuantizedLines
{
    private const int Escape = 15;
    private const int FirstEscapingCode = 16;
    private const int SecondEscapingCode = 24;

    private static readonly Code?[] Codes = [.. Enumerable.Range(0, 34).Select(Code.Create)];
    private static readonly float[] SmallPowers = [.. Enumerable.Range(0, Escape + 1).Select(Power)];

    /// <summary>For codes 16 to 31, the width of what is added to the largest magnitude.</summary>
    private static ReadOnlySpan<byte> EscapeBits => [1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13];

    /// <param name="bits">The packet's data, after the granule's scale factors.</param>
    /// <param name="end">The bit at which the granule ends.</param>
    /// <param name="granule">Its side information.</param>
    /// <param name="lines">Receives all 576.</param>
    public static void Read(ref BigEndianBits bits, int end, Granule granule, Span<float> lines)
    {
        lines.Clear();
        int line = 0;
        for (int region = 0; region < granule.PairCodes.Length; region++)
        {
            int regionEnd = Math.Min(granule.RegionEnds[region], granule.PairedLines);
            ReadPairs(ref bits, end, granule.PairCodes[region], lines[line..regionEnd]);
            line = regionEnd;
        }

        Code quads = Codes[granule.QuadCode]!;
        for (; line + 4 <= lines.Length && bits.Position < end; line += 4)
        {
            int magnitudes = quads.Read(ref bits);
            for (int i = 0; i < 4; i++)
            {
                lines[line + i] = ReadValue(ref bits, magnitudes >> (3 - i) & 1, escapeBits: 0);
            }

            // Four that run past the end were only padding.
            if (bits.Position > end)
            {
                lines.Slice(line, 4).Clear();
            }
        }
    }

    private static void ReadPairs(ref BigEndianBits bits, int end, int number, Span<float> lines)
    {
        bool escapes = number >= FirstEscapingCode;
        int escapeBits = escapes ? EscapeBits[number - FirstEscapingCode] : 0;
        int firstOfFamily = number < SecondEscapingCode ? FirstEscapingCode : SecondEscapingCode;
        if (Codes[escapes ? firstOfFamily : number] is not { } code)
        {
            return;
        }

        for (int line = 0; line < lines.Length && bits.Position < end; line += 2)
        {
            int magnitudes = code.Read(ref bits);
            lines[line] = ReadValue(ref bits, magnitudes >> 4, escapeBits);
            lines[line + 1] = ReadValue(ref bits, magnitudes & 15, escapeBits);
        }
    }

    private static float ReadValue(ref BigEndianBits bits, int magnitude, int escapeBits)
    {
        if (magnitude == 0)
        {
            return 0;
        }

        float power = magnitude == Escape ? Power(Escape + (int)bits.Read(escapeBits)) : SmallPowers[magnitude];
        return bits.ReadFlag() ? -power : power;
    }

    private static float Power(int magnitude) => magnitude * MathF.Cbrt(magnitude);

    private sealed class Code(ushort[] entries)
    {
        private readonly PrefixCode _words = new(Array.ConvertAll(entries, entry => (byte)(entry >> 8)));

        public static Code? Create(int number) =>
            HuffmanTables.Of(number) is [_, ..] entries ? new Code(entries) : null;

        public int Read(ref BigEndianBits bits)
        {
            int entry = _words.Find(bits.PeekWord());
            bits.Skip(_words.LengthOf(entry));
            return entries[entry] & 0xFF;
        }
    }
}
