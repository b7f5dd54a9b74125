using IsolatedWordSdk.Audio.Ogg;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>How a packet is coded: the number of bins in its spectra, and their mapping.</summary>
internal sealed record VorbisMode(int Bins, bool IsLong, Mapping Mapping);

/// <summary>
/// A Vorbis stream, as its headers set it up. Sections in this folder are the Vorbis I specification's.
/// </summary>
internal sealed class VorbisSection : OggSection
{
    private const int LeastBins = 32;
    private const int MostBins = 4096;

    /// <summary>Ten times what the reference encoder uses. A few bytes could otherwise ask for gigabytes.</summary>
    private const int MostCodebookValues = 1 << 22;

    private readonly VorbisMode[] _modes;

    /// <exception cref="InvalidDataException">A header is damaged.</exception>
    /// <exception cref="EndOfStreamException">A header is cut short.</exception>
    public VorbisSection(byte[] identification, byte[] setup)
        : this(new Fields(identification, isBigEndian: false), setup) { }

    private VorbisSection(Fields identification, ReadOnlySpan<byte> setup)
        : base((int)Math.Min(identification[12, 4], int.MaxValue), (int)identification[11, 1])
    {
        int exponents = (int)identification[28, 1];
        int shortBins = (1 << (exponents & 15)) / 2;
        LongBins = (1 << (exponents >> 4)) / 2;
        VorbisBits.Require(Channels > 0 && LeastBins <= shortBins && shortBins <= LongBins && LongBins <= MostBins);

        ReadOnlySpan<byte> mark = "\u0005vorbis"u8;
        VorbisBits.Require(setup.StartsWith(mark));
        var bits = new VorbisBits(setup[mark.Length..]);
        Mapping[] mappings = ReadMappings(ref bits);
        _modes = new VorbisMode[bits.Read(6) + 1];
        foreach (ref VorbisMode mode in _modes.AsSpan())
        {
            // There is only one kind of window and of transform.
            bool isLong = bits.ReadFlag();
            VorbisBits.Require(bits.Read(32) == 0);
            mode = new VorbisMode(isLong ? LongBins : shortBins, isLong, bits.ReadChoice(8, mappings));
        }

        VorbisBits.Require(bits.ReadFlag());
    }

    public int LongBins { get; }

    /// <summary>A packet's frames need the packet before it.</summary>
    public override int WarmUpFrames => LongBins;

    public override bool IsAudio(ReadOnlySpan<byte> packet) => !packet.IsEmpty && packet[0] % 2 == 0;

    /// <summary>
    /// A packet completes the frames from the middle of the block before it to the middle of its own.
    /// </summary>
    public override int CountFrames(ReadOnlySpan<byte> previous, ReadOnlySpan<byte> packet)
    {
        int bins = BinsOf(packet);
        return previous.IsEmpty ? 0 : (BinsOf(previous) + bins) / 2;
    }

    public override ICodec CreateCodec() => new VorbisCodec(this);

    /// <summary>Reads the start of an audio packet.</summary>
    public VorbisMode ReadMode(ref VorbisBits bits)
    {
        bits.Skip(1);
        VorbisMode mode = bits.ReadChoice(VorbisBits.WidthOf(_modes.Length - 1), _modes);

        // A long block tells the sizes of its neighbours, which they also tell themselves.
        bits.Skip(mode.IsLong ? 2 : 0);
        return mode;
    }

    private static VorbisCodebook[] ReadCodebooks(ref VorbisBits bits)
    {
        var books = new VorbisCodebook[bits.Read(8) + 1];
        int valuesLeft = MostCodebookValues;
        foreach (ref VorbisCodebook book in books.AsSpan())
        {
            book = new VorbisCodebook(ref bits, valuesLeft);
            valuesLeft -= book.Size;
        }

        return books;
    }

    private Mapping[] ReadMappings(ref VorbisBits bits)
    {
        VorbisCodebook[] books = ReadCodebooks(ref bits);
        int placeholders = bits.Read(6) + 1;
        bits.Skip(16 * placeholders);

        var floors = new IFloor[bits.Read(6) + 1];
        foreach (ref IFloor floor in floors.AsSpan())
        {
            int kind = bits.Read(16);
            VorbisBits.Require(kind <= 1);
            floor = kind == 0 ? new LineSpectrumFloor(ref bits, books) : new PiecewiseFloor(ref bits, books);
        }

        var residues = new Residue[bits.Read(6) + 1];
        foreach (ref Residue residue in residues.AsSpan())
        {
            residue = new Residue(ref bits, books);
        }

        var mappings = new Mapping[bits.Read(6) + 1];
        foreach (ref Mapping mapping in mappings.AsSpan())
        {
            mapping = new Mapping(ref bits, Channels, floors, residues);
        }

        return mappings;
    }

    private int BinsOf(ReadOnlySpan<byte> packet)
    {
        var bits = new VorbisBits(packet);
        return ReadMode(ref bits).Bins;
    }
}
