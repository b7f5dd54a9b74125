using System.Buffers.Binary;
using System.Numerics;

namespace IsolatedWordSdk.Audio.Packets;

/// <summary>Reads bits from the highest of each byte down, as FLAC and MP3 pack them.</summary>
/// <remarks>Reading past the end throws <see cref="EndOfStreamException"/>.</remarks>
internal ref struct BigEndianBits(ReadOnlySpan<byte> bytes, int position = 0)
{
    /// <summary>What is sure to be left of eight bytes after part of the first.</summary>
    private const int MostBits = 56;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>How many bits lie behind.</summary>
    public int Position { get; private set; } = position;

    /// <summary>A number of up to 56 bits.</summary>
    public long Read(int count)
    {
        ulong next = Peek();
        Skip(count);
        return count == 0 ? 0 : (long)(next >> (64 - count));
    }

    public bool ReadFlag() => Read(1) == 1;

    /// <summary>A number of up to 56 bits, in two's complement.</summary>
    public long ReadSigned(int count)
    {
        long next = (long)Peek();
        Skip(count);
        return count == 0 ? 0 : next >> (64 - count);
    }

    /// <summary>The number of zeros before the next 1, which is consumed too.</summary>
    public int ReadUnary()
    {
        int start = Position;
        int zeros;
        while ((zeros = BitOperations.LeadingZeroCount(Peek())) >= MostBits)
        {
            Skip(MostBits);
        }

        Skip(zeros + 1);
        return Position - start - 1;
    }

    /// <summary>The next 32 bits, without consuming them. Past the end they are 0.</summary>
    public readonly uint PeekWord() => (uint)(Peek() >> 32);

    public void Skip(int count)
    {
        Position += count;
        if (Position > 8L * _bytes.Length)
        {
            throw new EndOfStreamException();
        }
    }

    private readonly ulong Peek()
    {
        ReadOnlySpan<byte> rest = _bytes[Math.Min(Position >> 3, _bytes.Length)..];
        ulong word = rest.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64BigEndian(rest) : PadWithZeros(rest);
        return word << (Position & 7);
    }

    private static ulong PadWithZeros(ReadOnlySpan<byte> last)
    {
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        last.CopyTo(word);
        return BinaryPrimitives.ReadUInt64BigEndian(word);
    }
}
