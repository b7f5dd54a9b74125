using System.Text;

namespace IsolatedWordSdk.Audio;

/// <summary>The header of a part of a WAV or AIFF file.</summary>
/// <param name="Name">Its four letters.</param>
/// <param name="Start">Where its contents begin.</param>
/// <param name="Size">How many bytes they are said to have.</param>
internal readonly record struct Chunk(string Name, long Start, long Size)
{
    private const int NameBytes = 4;
    private const int SizeBytes = 4;

    /// <exception cref="EndOfStreamException">There is no further chunk.</exception>
    public static Chunk Read(ByteSource source, bool isBigEndian)
    {
        byte[] header = source.Take(NameBytes + SizeBytes);
        string name = Encoding.Latin1.GetString(header, 0, NameBytes);
        long size = new Fields(header, isBigEndian)[NameBytes, SizeBytes];
        return new Chunk(name, source.Position, size);
    }

    /// <summary>Reads the contents, or as many of their first bytes as are of use.</summary>
    public byte[] Take(ByteSource source, int mostBytes) => source.Take((int)Math.Min(Size, mostBytes));

    /// <summary>Moves from anywhere in the contents to the next chunk.</summary>
    public void SkipRest(ByteSource source)
    {
        long taken = source.Position - Start;
        source.Skip(Size - taken);
        ChunkPadding.Skip(source, Size);
    }
}

/// <summary>Where a file's samples lie. The length may reach past its end.</summary>
internal readonly record struct ByteRange(long Start, long Length);
