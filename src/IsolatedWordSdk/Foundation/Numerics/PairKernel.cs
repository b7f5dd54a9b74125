using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>Where the operands and results of a <see cref="PairKernel{TOperator}"/> lie.</summary>
/// <param name="Rows">How many row vectors there are.</param>
/// <param name="RowStride">Floats from one row vector to the next. Rows may overlap, as in a convolution.</param>
/// <param name="Groups">How many groups of 16 packed vectors there are.</param>
/// <param name="GroupStride">Floats from one group of packed vectors to the next.</param>
/// <param name="Length">Values in each vector.</param>
/// <param name="ResultStride">Floats from one row of results to the next.</param>
internal readonly record struct PairShape(
    int Rows,
    int RowStride,
    int Groups,
    int GroupStride,
    int Length,
    int ResultStride
);

/// <summary>
/// Every row vector against every packed vector: the inner loop of DTW, VQ, HMMs and matrix products.
/// </summary>
/// <remarks>
/// Packed vectors lie as [group][value][lane]. Four rows meet two registers at a time, so six loads feed eight
/// independent sums, which is what it takes to keep two multiply-add units busy. With 32 registers, they meet four.
/// </remarks>
internal readonly ref struct PairKernel<TOperator> : IKernel
    where TOperator : struct, IPairOperator
{
    private const int TileRows = 4;
    private const int MostLoneRows = 2;
    private const int WideTileSlots = 4 * Lanes.Count;

    // A slot's number is its group and then its lane, in binary.
    private const int LaneBits = 4;
    private const int LaneMask = Lanes.Count - 1;

    private readonly Operand _rows;
    private readonly Operand _packed;
    private readonly ReadOnlySpan<float> _packedValues;
    private readonly Operand _results;
    private readonly PairShape _shape;

    public PairKernel(ReadOnlySpan<float> rows, ReadOnlySpan<float> packed, Span<float> results, PairShape shape)
    {
        _shape = shape.Rows > 0 && shape.Groups > 0 ? shape : default;
        _rows = new Operand(rows, (_shape.Rows - 1) * _shape.RowStride + _shape.Length);
        _packed = new Operand(packed, (_shape.Groups - 1) * _shape.GroupStride + _shape.Length * Lanes.Count);
        _packedValues = packed;
        _results = new Operand(results, (_shape.Rows - 1) * _shape.ResultStride + _shape.Groups * Lanes.Count);
    }

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        int slots = _shape.Groups * Lanes.Count;

        // Only a processor whose register holds a whole group has enough registers for wide tiles.
        int wideEnd = Width<T>() == Lanes.Count ? slots & -WideTileSlots : 0;

        // A tile would repeat a last row or two, where they cost less alone.
        int leftOver = _shape.Rows % TileRows;
        int tiledRows = leftOver <= MostLoneRows ? _shape.Rows - leftOver : _shape.Rows;

        // With many rows, a few columns meet all of them before the next are loaded.
        int stripSlots = _shape.Rows > TileRows ? WideTileSlots : slots;
        for (int first = 0; first < slots; first += stripSlots)
        {
            int end = Math.Min(first + stripSlots, slots);
            for (int row = 0; row < tiledRows; row += TileRows)
            {
                if (first < wideEnd)
                {
                    Tiles<T, Wide>(row, first, Math.Min(end, wideEnd));
                }

                if (end > wideEnd)
                {
                    Tiles<T, Narrow>(row, Math.Max(first, wideEnd), end);
                }
            }
        }

        for (int row = tiledRows; row < _shape.Rows; row++)
        {
            ReadOnlySpan<float> values = MemoryMarshal.CreateReadOnlySpan(
                ref Unsafe.Add(ref _rows.Start, row * _shape.RowStride),
                _shape.Length
            );
            Span<float> results = MemoryMarshal.CreateSpan(
                ref Unsafe.Add(ref _results.Start, row * _shape.ResultStride),
                slots
            );
            new RowKernel<TOperator>(values, _packedValues, _shape.GroupStride, results).Run<T>();
        }
    }

    /// <summary>
    /// A tile at the edge repeats its last row or register, which costs less than a second loop would.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Jit.Optimized)]
    private void Tiles<T, TWidth>(nint row, nint first, nint end)
        where T : struct, IVector<T>
        where TWidth : struct
    {
        nint last = _shape.Rows - 1;
        nint row1 = nint.Min(row + 1, last);
        nint row2 = nint.Min(row + 2, last);
        nint row3 = nint.Min(row + 3, last);
        ref float a0 = ref Unsafe.Add(ref _rows.Start, row * _shape.RowStride);
        ref float a1 = ref Unsafe.Add(ref _rows.Start, row1 * _shape.RowStride);
        ref float a2 = ref Unsafe.Add(ref _rows.Start, row2 * _shape.RowStride);
        ref float a3 = ref Unsafe.Add(ref _rows.Start, row3 * _shape.RowStride);

        // The JIT decides each test of the width as it compiles.
        int tileSlots = (typeof(TWidth) == typeof(Wide) ? 4 : 2) * Width<T>();
        for (nint slot = first; slot < end; slot += tileSlots)
        {
            // 1. Find the tile's first register among the packed vectors, and the way from there to its second.
            nint next = nint.Min(slot + Width<T>(), end - Width<T>());
            nint stride = _shape.GroupStride;
            nint second = stride;
            if (typeof(TWidth) == typeof(Narrow))
            {
                nint groupsApart = (next >> LaneBits) - (slot >> LaneBits);
                second = groupsApart * stride + (next & LaneMask) - (slot & LaneMask);
            }

            ref float b = ref Unsafe.Add(ref _packed.Start, (slot >> LaneBits) * stride + (slot & LaneMask));

            // 2. Fold every value of the four rows with every register.
            FourSums<T, TOperator> s0 = default;
            FourSums<T, TOperator> s1 = default;
            FourSums<T, TOperator> s2 = default;
            FourSums<T, TOperator> s3 = default;
            nint length = _shape.Length;
            for (nint i = 0; i < length; i++)
            {
                T x0 = Broadcast<T>(Unsafe.Add(ref a0, i));
                T x1 = Broadcast<T>(Unsafe.Add(ref a1, i));
                T x2 = Broadcast<T>(Unsafe.Add(ref a2, i));
                T x3 = Broadcast<T>(Unsafe.Add(ref a3, i));
                s0.Fold(x0, x1, x2, x3, Load<T>(ref b, 0));
                s1.Fold(x0, x1, x2, x3, Load<T>(ref b, second));
                if (typeof(TWidth) == typeof(Wide))
                {
                    s2.Fold(x0, x1, x2, x3, Load<T>(ref b, 2 * second));
                    s3.Fold(x0, x1, x2, x3, Load<T>(ref b, 3 * second));
                }

                b = ref Unsafe.Add(ref b, Lanes.Count);
            }

            // 3. Store the totals.
            ref float results = ref _results.Start;
            nint at0 = row * _shape.ResultStride;
            nint at1 = row1 * _shape.ResultStride;
            nint at2 = row2 * _shape.ResultStride;
            nint at3 = row3 * _shape.ResultStride;
            s0.Store(ref Unsafe.Add(ref results, slot), at0, at1, at2, at3);
            s1.Store(ref Unsafe.Add(ref results, next), at0, at1, at2, at3);
            if (typeof(TWidth) == typeof(Wide))
            {
                s2.Store(ref Unsafe.Add(ref results, slot + 2 * Width<T>()), at0, at1, at2, at3);
                s3.Store(ref Unsafe.Add(ref results, slot + 3 * Width<T>()), at0, at1, at2, at3);
            }
        }
    }

    private readonly struct Wide;

    private readonly struct Narrow;
}
