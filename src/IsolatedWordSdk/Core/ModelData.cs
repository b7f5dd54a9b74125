using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Core;

/// <summary>Writes the numbers of a trained model, little-endian, one after another.</summary>
internal sealed class ModelWriter(Stream stream)
{
    public static int BitsFor(int limit) => limit <= 1 ? 1 : BitOperations.Log2((uint)limit - 1) + 1;

    public void Write(int value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        stream.Write(bytes);
    }

    public void WriteFlag(bool value) => Write(value ? 1 : 0);

    /// <summary>Writes a count and then the values.</summary>
    public void Write(ReadOnlySpan<float> values)
    {
        Write(values.Length);
        stream.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Writes a count and then the bytes.</summary>
    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        Write(bytes.Length);
        stream.Write(bytes);
    }

    /// <summary>Writes a count and then indices below <paramref name="limit"/>, each in as few bits as that allows.</summary>
    public void WriteIndices(IReadOnlyList<int> indices, int limit)
    {
        Write(indices.Count);
        (long pending, int held) = (0, 0);
        foreach (int index in indices)
        {
            pending |= (long)index << held;
            for (held += BitsFor(limit); held >= 8; held -= 8, pending >>= 8)
            {
                stream.WriteByte((byte)pending);
            }
        }

        if (held > 0)
        {
            stream.WriteByte((byte)pending);
        }
    }
}

/// <summary>Reads what <see cref="ModelWriter"/> wrote. No count is believed beyond the bytes that are there.</summary>
internal sealed class ModelReader(ReadOnlyMemory<byte> data)
{
    private int _position;

    public static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException(what);
        }
    }

    public int ReadInt(int least, int most)
    {
        int value = BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));
        Require(value >= least && value <= most, "a count is out of range");
        return value;
    }

    public bool ReadFlag() => ReadInt(0, 1) == 1;

    /// <summary>Reads whole rows of <paramref name="width"/> values.</summary>
    public float[] ReadFloats(int width, int mostRows = int.MaxValue, int leastRows = 1)
    {
        int count = ReadInt(leastRows * width, int.MaxValue);
        Require(count % width == 0 && count / width <= mostRows, "an array has the wrong length");
        float[] values = MemoryMarshal.Cast<byte, float>(Take((long)count * sizeof(float))).ToArray();
        Require(count == 0 || Math.Abs(TensorPrimitives.MaxMagnitude(values)) < 1e15f, "a number is out of range");
        return values;
    }

    /// <summary>Reads a count and then that many bytes.</summary>
    public ReadOnlySpan<byte> ReadBytes() => Take(ReadInt(0, int.MaxValue));

    /// <summary>Reads half-precision values, which have no count before them.</summary>
    public float[] ReadHalves(int count)
    {
        ReadOnlySpan<Half> halves = MemoryMarshal.Cast<byte, Half>(Take(2L * count));
        float[] values = new float[count];
        TensorPrimitives.ConvertToSingle(halves, values);
        Require(Math.Abs(TensorPrimitives.MaxMagnitude(values)) < 100, "a weight is out of range");
        return values;
    }

    /// <summary>Reads from 1 to <paramref name="most"/> indices.</summary>
    public int[] ReadIndices(int limit, int most = 1 << 16)
    {
        int count = ReadInt(1, most), bits = ModelWriter.BitsFor(limit);
        ReadOnlySpan<byte> bytes = Take(((long)count * bits + 7) / 8);
        int[] indices = new int[count];
        (long pending, int held, int at) = (0, 0, 0);
        for (int i = 0; i < count; i++, held -= bits, pending >>= bits)
        {
            for (; held < bits; held += 8)
            {
                pending |= (long)bytes[at++] << held;
            }

            indices[i] = (int)(pending & ((1L << bits) - 1));
            Require(indices[i] < limit, "an index is out of range");
        }

        return indices;
    }

    public void RequireEnd() => Require(_position == data.Length, "there is more data than the settings describe");

    private ReadOnlySpan<byte> Take(long bytes)
    {
        Require(bytes <= data.Length - _position, "there is less data than the settings describe");
        _position += (int)bytes;
        return data.Span[(_position - (int)bytes).._position];
    }
}
