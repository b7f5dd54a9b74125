namespace IsolatedWordSdk.Tests.Audio;

/// <summary>MP3 with what LAME never uses: intensity stereo, mixed blocks and every scheme of scale factors.</summary>
/// <remarks>Any bits are a spectrum, so only the side information needs care.</remarks>
internal sealed class RandomMp3(Random random)
{
    private const int Packets = 12;
    private const int Short = 2;
    private const int Intensity = 1;

    private static readonly int[] PairCodes = [.. Enumerable.Range(0, 22).Except([4, 14]), 24, 25];

    private readonly bool _isVersion1 = random.Next(2) == 0;
    private readonly bool _isMixed = random.Next(2) == 0;
    private readonly int _stereoTools = random.Next(4);

    /// <summary>
    /// Joint stereo at the highest bit rate, at 32 or 16 kHz, where every packet has the same length.
    /// </summary>
    public byte[] Create()
    {
        List<byte> file = [];
        int blockType = 0;
        for (int packet = 0; packet < Packets; packet++)
        {
            var bits = new BitList(isBigEndian: true);
            bits.Add(_isVersion1 ? 0xFFFB : 0xFFF3, 16).Add(0xE8, 8).Add(1, 2).Add(_stereoTools, 2).Add(0, 4);
            bits.Add(0, _isVersion1 ? 20 : 10);
            for (int granule = 0; granule < (_isVersion1 ? 2 : 1); granule++)
            {
                // A long block or a start follows a long block or a stop, and a short block or a stop the others.
                blockType = blockType is 0 or 3 ? random.Next(2) : random.Next(2, 4);
                AddGranule(bits, blockType, isRight: false);
                AddGranule(bits, blockType, isRight: true);
            }

            // No two set bits touch, so no scale factor is all ones. Decoders differ on that as a low-rate position.
            while (bits.Count < 8 * (_isVersion1 ? 1440 : 720))
            {
                bits.Add(_isVersion1 ? random.Next(4) : random.Next(2), 2);
            }

            file.AddRange(bits.ToBytes());
        }

        return [.. file];
    }

    private void AddGranule(BitList bits, int blockType, bool isRight)
    {
        bool holdsPositions = isRight && (_stereoTools & Intensity) != 0;
        int dataBits = holdsPositions ? 260 : 2000;
        int pairs = random.Next(holdsPositions ? 4 : 60);
        int gain = random.Next(140, 160);
        bits.Add(dataBits, 12).Add(pairs, 9).Add(gain, 8);
        if (_isVersion1)
        {
            bits.Add(random.Next(16), 4);
        }
        else
        {
            // These codes give no position a width of one bit.
            int widths = holdsPositions ? random.Pick(86, 129, 222, 243, 252, 255) : random.Next(256);
            bits.Add(widths, 8).Add(random.Next(2), 1);
        }

        bits.Add(blockType != 0);
        if (blockType == 0)
        {
            bits.Add(random.Pick(PairCodes), 5).Add(random.Pick(PairCodes), 5).Add(random.Pick(PairCodes), 5);
            bits.Add(random.Next(12), 4).Add(random.Next(8), 3);
        }
        else
        {
            bits.Add(blockType, 2).Add(_isMixed && blockType == Short);
            bits.Add(random.Pick(PairCodes), 5).Add(random.Pick(PairCodes), 5).Add(random.Next(512) & 0b011011011, 9);
        }

        int flags = _isVersion1 ? 3 : 2;
        bits.Add(random.Next(1 << flags), flags);
    }
}
