using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Core;

/// <summary>Reads what a <see cref="ModelWriter"/> wrote, in the same order. Not thread-safe.</summary>
/// <remarks>
/// No count is believed beyond the bytes that are there. Each method throws <see cref="InvalidDataException"/> if the
/// data is not what was asked for, and the model is then reported as damaged.
/// </remarks>
public sealed class ModelReader
{
    private const int BitsInByte = 8;
    private const int BytesInHalf = 2;

    /// <summary>No weight of a network that has been trained comes near this.</summary>
    private const float WeightLimit = 100;

    private ReadOnlyMemory<byte> _rest;

    internal ModelReader(ReadOnlyMemory<byte> data, SectionLayout? layout = null)
    {
        _rest = data;
        Layout = layout ?? SectionLayout.Current;
    }

    internal SectionLayout Layout { get; }

    /// <summary>How many bytes have yet to be read.</summary>
    internal int Remaining => _rest.Length;

    /// <summary>Reads a whole number, which must be from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public int ReadInt(int least, int most)
    {
        int value = BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)).Span);
        Require(value >= least && value <= most, "a count is out of range");
        return value;
    }

    /// <summary>Reads an array, which must be whole rows of <paramref name="width"/> values.</summary>
    public float[] ReadFloats(int width, int mostRows = int.MaxValue, int leastRows = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegative(leastRows);
        int count = ReadInt(leastRows * width, int.MaxValue);
        Require(count % width == 0 && count / width <= mostRows, "an array has the wrong length");

        ReadOnlySpan<byte> bytes = Take((long)count * sizeof(float)).Span;
        float[] values = MemoryMarshal.Cast<byte, float>(bytes).ToArray();
        Require(ModelWriter.AreInRange(values), "a number is out of range");
        return values;
    }

    /// <summary>Reads bytes.</summary>
    public ReadOnlySpan<byte> ReadBytes() => TakeCounted().Span;

    internal static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException(what);
        }
    }

    internal bool ReadFlag() => ReadInt(0, 1) == 1;

    internal ModelReader ReadSection() => new(TakeCounted(), Layout);

    /// <summary>Reads half-precision values, which have no count before them.</summary>
    internal float[] ReadHalves(int count)
    {
        ReadOnlySpan<byte> bytes = Take((long)count * BytesInHalf).Span;
        float[] values = new float[count];
        TensorPrimitives.ConvertToSingle(MemoryMarshal.Cast<byte, Half>(bytes), values);
        Require(Math.Abs(TensorPrimitives.MaxMagnitude(values)) < WeightLimit, "a weight is out of range");
        return values;
    }

    /// <summary>Reads from 1 to <paramref name="most"/> indices, each below <paramref name="limit"/>.</summary>
    internal int[] ReadIndices(int limit, int most)
    {
        int count = ReadInt(1, most);
        int bitsInIndex = ModelWriter.BitsFor(limit);
        long mask = (1L << bitsInIndex) - 1;
        ReadOnlySpan<byte> bytes = Take(((long)count * bitsInIndex + BitsInByte - 1) / BitsInByte).Span;

        int[] indices = new int[count];
        long pending = 0;
        int pendingBits = 0;
        int nextByte = 0;
        for (int i = 0; i < count; i++)
        {
            while (pendingBits < bitsInIndex)
            {
                pending |= (long)bytes[nextByte++] << pendingBits;
                pendingBits += BitsInByte;
            }

            indices[i] = (int)(pending & mask);
            Require(indices[i] < limit, "an index is out of range");
            pending >>= bitsInIndex;
            pendingBits -= bitsInIndex;
        }

        return indices;
    }

    internal void Skip(long bytes) => Take(bytes);

    internal void RequireEnd() => Require(Remaining == 0, "there is more data than the settings describe");

    private ReadOnlyMemory<byte> TakeCounted() => Take(ReadInt(0, int.MaxValue));

    private ReadOnlyMemory<byte> Take(long bytes)
    {
        Require(bytes <= Remaining, "there is less data than the settings describe");
        ReadOnlyMemory<byte> taken = _rest[..(int)bytes];
        _rest = _rest[(int)bytes..];
        return taken;
    }
}
