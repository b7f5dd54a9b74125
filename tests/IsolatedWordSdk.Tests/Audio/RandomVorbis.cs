using System.Numerics;

namespace IsolatedWordSdk.Tests.Audio;

/// <summary>
/// Vorbis with what today's encoder never uses: floor 0, residue 0, listed vectors and any block sizes.
/// </summary>
/// <remarks>With complete Huffman codes any bits are a packet, so only the headers need care.</remarks>
internal sealed class RandomVorbis(Random random)
{
    private const int Packets = 20;
    private const int AngleBook = 0;
    private const int ClassBook = 1;
    private const int FirstResidueBook = 2;
    private const int Books = 5;

    private readonly int _channels = random.Next(1, 3);
    private readonly int[] _exponents = [random.Next(7, 9), random.Next(9, 11)];
    private readonly BitList _setup = new(isBigEndian: false);

    public byte[] Create()
    {
        byte[] format = [(byte)_channels, .. BitConverter.GetBytes(16000), .. new byte[12]];
        byte blockSizes = (byte)(_exponents[1] << 4 | _exponents[0]);
        byte[] identification = [1, .. "vorbis"u8, 0, 0, 0, 0, .. format, blockSizes, 1];
        byte[] comments = [3, .. "vorbis"u8, .. new byte[8], 1];
        List<byte> file = [.. OggPages.Create(0, OggPages.First, 0, identification)];
        file.AddRange(OggPages.Create(1, 0, 0, comments, [5, .. "vorbis"u8, .. CreateSetup()]));

        int[] modes = [0, .. Enumerable.Range(0, Packets - 1).Select(_ => random.Next(2)), 0];
        long granule = 0;
        for (int i = 0; i < Packets; i++)
        {
            granule += i == 0 ? 0 : ((1 << _exponents[modes[i - 1]]) + (1 << _exponents[modes[i]])) / 4;
            byte[] packet = new byte[3000];
            random.NextBytes(packet);
            int start = modes[i] == 0 ? 0 : 2 | modes[i - 1] << 2 | modes[i + 1] << 3;
            packet[0] = (byte)(packet[0] << (modes[i] == 0 ? 2 : 4) | start);
            file.AddRange(OggPages.Create(2 + i, i == Packets - 1 ? OggPages.Last : 0, granule, packet));
        }

        return [.. file];
    }

    private byte[] CreateSetup()
    {
        _setup.Add(Books - 1, 8);
        AddAngleBook();
        AddBook(dimension: 2, entries: 4);
        _setup.Add(0, 4);
        for (int book = FirstResidueBook; book < Books; book++)
        {
            AddResidueBook();
        }

        // One placeholder, then one floor 0: its order, rate, bands, amplitude bits, range and three books.
        _setup.Add(0, 6).Add(0, 16).Add(0, 6).Add(0, 16);
        _setup.Add(random.Next(4, 8), 8).Add(16000, 16).Add(random.Next(32, 200), 16).Add(2, 6).Add(2, 8);
        _setup.Add(14, 4);
        for (int book = 0; book < 15; book++)
        {
            _setup.Add(AngleBook, 8);
        }

        AddResidue();

        // One mapping with one submap, which may couple two channels.
        bool isCoupled = _channels == 2 && random.Next(2) == 0;
        _setup.Add(0, 6).Add(0, 16).Add(false).Add(isCoupled);
        if (isCoupled)
        {
            _setup.Add(0, 8).Add(1, 1).Add(0, 1);
        }

        _setup.Add(0, 2).Add(0, 24);

        // A short mode and a long one.
        return _setup.Add(1, 6).Add(false).Add(0, 40).Add(true).Add(0, 40).Add(true).ToBytes();
    }

    /// <summary>Two classes, each with books in some of the first three passes.</summary>
    private void AddResidue()
    {
        _setup.Add(0, 6).Add(random.Next(3), 16).Add(8 * random.Next(3), 24).Add(8 * random.Next(10, 64), 24);
        _setup.Add(8 - 1, 24).Add(1, 6).Add(ClassBook, 8);
        int[] passMasks = [random.Next(8), random.Next(1, 8)];
        Array.ForEach(passMasks, mask => _setup.Add(mask, 3).Add(false));
        for (int left = passMasks.Sum(mask => BitOperations.PopCount((uint)mask)); left > 0; left--)
        {
            _setup.Add(random.Next(FirstResidueBook, Books), 8);
        }
    }

    /// <summary>Steps of about 0.4 that add up, which keep the filter's resonances mild.</summary>
    private void AddAngleBook()
    {
        AddBook(dimension: 2, entries: 16);
        AddVectors(isLattice: true, levels: 4, least: 24, exponent: -6, isCumulative: true);
    }

    private void AddResidueBook()
    {
        int dimension = random.Pick(1, 2, 4);
        bool isLattice = random.Next(2) == 0;
        AddBook(dimension, entries: 16);
        int levels = isLattice ? (int)Math.Round(Math.Pow(16, 1.0 / dimension)) : 16 * dimension;
        AddVectors(isLattice, levels, least: -2, exponent: -14, isCumulative: random.Next(2) == 0);
    }

    /// <summary>Words of the lengths 1, 2, 3 and so on, with the last twice, listed in order or shuffled.</summary>
    private void AddBook(int dimension, int entries)
    {
        bool isOrdered = random.Next(2) == 0;
        _setup.Add(0x564342, 24).Add(dimension, 16).Add(entries, 24).Add(isOrdered);
        if (isOrdered)
        {
            _setup.Add(0, 5);
            for (int left = entries; left > 1; left--)
            {
                _setup.Add(left == 2 ? 2 : 1, BitOperations.Log2((uint)left) + 1);
            }

            return;
        }

        int[] lengths = [.. Enumerable.Range(1, entries - 1), entries - 1];
        random.Shuffle(lengths);
        _setup.Add(false);
        Array.ForEach(lengths, length => _setup.Add(length - 1, 5));
    }

    private void AddVectors(bool isLattice, int levels, int least, int exponent, bool isCumulative)
    {
        _setup.Add(isLattice ? 1 : 2, 4);
        _setup.Add(Math.Abs(least), 21).Add(788 + exponent, 10).Add(least < 0);
        _setup.Add(1, 21).Add(788 + exponent, 10).Add(false);
        _setup.Add(2 - 1, 4).Add(isCumulative);
        for (int level = 0; level < levels; level++)
        {
            _setup.Add(random.Next(4), 2);
        }
    }
}
