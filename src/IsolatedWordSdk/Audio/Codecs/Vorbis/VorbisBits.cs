using System.Buffers.Binary;
using System.Numerics;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>
/// Reads bits from the lowest of each byte up. Past the end they are 0, since a packet may end early.
/// </summary>
internal ref struct VorbisBits(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private long _position;

    public readonly bool IsPastEnd => _position > 8L * _bytes.Length;

    /// <summary>How many bits a number needs: the specification's ilog.</summary>
    public static int WidthOf(int value) => 32 - BitOperations.LeadingZeroCount((uint)value);

    /// <exception cref="InvalidDataException">The condition is false.</exception>
    public static void Require(bool isValid)
    {
        if (!isValid)
        {
            throw new InvalidDataException("its Vorbis data breaks the specification");
        }
    }

    /// <exception cref="InvalidDataException">There is no item with that index.</exception>
    public static T Choose<T>(int index, T[] items)
    {
        Require(index < items.Length);
        return items[index];
    }

    public void Skip(int count) => _position += count;

    /// <summary>A number of up to 32 bits.</summary>
    public int Read(int count)
    {
        long value = Peek() & ((1L << count) - 1);
        Skip(count);
        return (int)value;
    }

    public bool ReadFlag() => Read(1) == 1;

    /// <summary>The item whose index comes next.</summary>
    /// <exception cref="InvalidDataException">There is none with that index.</exception>
    public T ReadChoice<T>(int count, T[] items) => Choose(Read(count), items);

    /// <summary>The entry whose word comes next, or −1 where the packet ends.</summary>
    public int ReadEntry(PrefixCode code)
    {
        int entry = code.Find(Reverse(Peek()));
        Skip(entry == PrefixCode.NoEntry ? int.MaxValue : code.LengthOf(entry));
        return IsPastEnd ? PrefixCode.NoEntry : entry;
    }

    private static uint Reverse(uint bits)
    {
        bits = (bits & 0x55555555) << 1 | (bits >> 1) & 0x55555555;
        bits = (bits & 0x33333333) << 2 | (bits >> 2) & 0x33333333;
        bits = (bits & 0x0F0F0F0F) << 4 | (bits >> 4) & 0x0F0F0F0F;
        return BinaryPrimitives.ReverseEndianness(bits);
    }

    private readonly uint Peek()
    {
        ReadOnlySpan<byte> rest = _bytes[(int)Math.Min(_position >> 3, _bytes.Length)..];
        ulong word = rest.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(rest) : PadWithZeros(rest);
        return (uint)(word >> (int)(_position & 7));
    }

    private static ulong PadWithZeros(ReadOnlySpan<byte> last)
    {
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        last.CopyTo(word);
        return BinaryPrimitives.ReadUInt64LittleEndian(word);
    }
}
