namespace IsolatedWordSdk.Audio.Packets;

/// <summary>
/// A cyclic redundancy check that starts at 0 and takes the highest bit first, as Ogg's and FLAC's do.
/// </summary>
/// <remarks>Values lie in the high bits of 32, so one routine serves every width.</remarks>
internal sealed class Crc
{
    private readonly uint[] _table = new uint[256];

    public Crc(int width, uint polynomial)
    {
        uint divisor = polynomial << (32 - width);
        for (uint first = 0; first < _table.Length; first++)
        {
            uint remainder = first << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = remainder >> 31 == 0 ? remainder << 1 : (remainder << 1) ^ divisor;
            }

            _table[first] = remainder;
        }
    }

    /// <summary>The check of some bytes, going on from that of those before them.</summary>
    public uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        uint remainder = before;
        foreach (byte next in bytes)
        {
            remainder = (remainder << 8) ^ _table[(remainder >> 24) ^ next];
        }

        return remainder;
    }
}
