using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Core;

/// <summary>
/// Writes the numbers of a trained stage, one after another, for a <see cref="ModelReader"/>. Not thread-safe.
/// </summary>
public sealed class ModelWriter
{
    /// <summary>No saved number is as large as this, so that sums of their squares stay finite.</summary>
    internal const float NumberLimit = 1e15f;

    private const int BitsInByte = 8;

    private readonly Stream _stream;
    private readonly SectionLayout _layout;

    internal ModelWriter(Stream stream, SectionLayout? layout = null)
    {
        _stream = stream;
        _layout = layout ?? SectionLayout.Current;
    }

    /// <summary>Writes a whole number.</summary>
    public void Write(int value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        _stream.Write(bytes);
    }

    /// <summary>Writes an array, with its length.</summary>
    /// <exception cref="ArgumentException">A value is not finite, or is 10¹⁵ or more in size.</exception>
    public void Write(ReadOnlySpan<float> values)
    {
        if (!AreInRange(values))
        {
            float largest = TensorPrimitives.MaxMagnitude(values);
            throw new ArgumentException(
                $"A model cannot hold the number {largest}. Keep its numbers finite and under {NumberLimit}.",
                nameof(values)
            );
        }

        Write(values.Length);
        _stream.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Writes any bytes, with their count.</summary>
    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        Write(bytes.Length);
        _stream.Write(bytes);
    }

    /// <summary>Writes the state of a stage that yours is built on, in a section of its own.</summary>
    public void WriteSection(ISavedState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        _layout.Write(state, this);
    }

    internal static bool AreInRange(ReadOnlySpan<float> values) =>
        values.IsEmpty || Math.Abs(TensorPrimitives.MaxMagnitude(values)) < NumberLimit;

    /// <summary>The fewest bits that hold any index below <paramref name="limit"/>.</summary>
    internal static int BitsFor(int limit) => limit <= 1 ? 1 : BitOperations.Log2((uint)limit - 1) + 1;

    internal void WriteFlag(bool value) => Write(value ? 1 : 0);

    /// <summary>
    /// Writes a count and then indices below <paramref name="limit"/>, each in as few bits as that allows.
    /// </summary>
    internal void WriteIndices(IReadOnlyList<int> indices, int limit)
    {
        Write(indices.Count);
        int bitsInIndex = BitsFor(limit);
        long pending = 0;
        int pendingBits = 0;
        foreach (int index in indices)
        {
            pending |= (long)index << pendingBits;
            pendingBits += bitsInIndex;
            while (pendingBits >= BitsInByte)
            {
                _stream.WriteByte((byte)pending);
                pending >>= BitsInByte;
                pendingBits -= BitsInByte;
            }
        }

        if (pendingBits > 0)
        {
            _stream.WriteByte((byte)pending);
        }
    }
}
