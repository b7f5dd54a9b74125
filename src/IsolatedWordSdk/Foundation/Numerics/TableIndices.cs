using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Whole groups of indices for many tables, whose range is checked only once. Immutable.</summary>
internal sealed class TableIndices
{
    /// <summary>So many look-ups share a turn of the loop.</summary>
    private const int Turn = 4;

    private readonly ushort[] _indices;
    private readonly int _tableLength;

    public TableIndices(int[] indices)
    {
        _indices = Array.ConvertAll(indices, index => checked((ushort)index));
        _tableLength = TensorPrimitives.Max(indices) + 1;
    }

    /// <summary>Writes the table's value for each index of some groups.</summary>
    [MethodImpl(Jit.Optimized)]
    public void LookUp(ReadOnlySpan<float> table, Range groups, Span<float> values)
    {
        (int first, int count) = groups.GetOffsetAndLength(_indices.Length / Lanes.Count);
        nint length = count * Lanes.Count;
        ref ushort indices = ref MemoryMarshal.GetReference(_indices.AsSpan(first * Lanes.Count));
        ref float source = ref Lanes.Start(table, _tableLength);
        ref float target = ref Lanes.Start(values, (int)length);
        for (nint i = 0; i < length; i += Turn)
        {
            Unsafe.Add(ref target, i) = Unsafe.Add(ref source, (nuint)Unsafe.Add(ref indices, i));
            Unsafe.Add(ref target, i + 1) = Unsafe.Add(ref source, (nuint)Unsafe.Add(ref indices, i + 1));
            Unsafe.Add(ref target, i + 2) = Unsafe.Add(ref source, (nuint)Unsafe.Add(ref indices, i + 2));
            Unsafe.Add(ref target, i + 3) = Unsafe.Add(ref source, (nuint)Unsafe.Add(ref indices, i + 3));
        }
    }
}
