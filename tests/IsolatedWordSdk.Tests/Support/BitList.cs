namespace IsolatedWordSdk.Tests.Support;

/// <summary>Packs numbers into bytes, from the highest bit down or from the lowest up.</summary>
internal sealed class BitList(bool isBigEndian)
{
    private readonly List<bool> _bits = [];

    public int Count => _bits.Count;

    public BitList Add(long value, int width)
    {
        for (int i = 0; i < width; i++)
        {
            int place = isBigEndian ? width - 1 - i : i;
            _bits.Add((value >> place & 1) == 1);
        }

        return this;
    }

    public BitList Add(bool flag) => Add(flag ? 1 : 0, 1);

    public byte[] ToBytes()
    {
        byte[] bytes = new byte[(_bits.Count + 7) / 8];
        for (int i = 0; i < _bits.Count; i++)
        {
            int place = isBigEndian ? 7 - i % 8 : i % 8;
            bytes[i / 8] |= (byte)(_bits[i] ? 1 << place : 0);
        }

        return bytes;
    }
}
