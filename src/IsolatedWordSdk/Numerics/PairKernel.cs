using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Folds one more pair of values into a running total.</summary>
internal interface IPairOperator
{
    static abstract T Fold<T>(T total, T a, T b)
        where T : struct, IVector<T>;
}

internal readonly struct DotProduct : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Fold<T>(T total, T a, T b)
        where T : struct, IVector<T> => T.MultiplyAdd(a, b, total);
}

internal readonly struct AbsoluteSum : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Fold<T>(T total, T a, T b)
        where T : struct, IVector<T> => total + T.Abs(a - b);
}

internal readonly struct SquaredSum : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Fold<T>(T total, T a, T b)
        where T : struct, IVector<T>
    {
        T difference = a - b;
        return T.MultiplyAdd(difference, difference, total);
    }
}

internal readonly struct LargestDifference : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Fold<T>(T total, T a, T b)
        where T : struct, IVector<T> => T.Max(total, T.Abs(a - b));
}

/// <summary>Where the operands and results of a <see cref="PairKernel{TOperator}"/> lie.</summary>
/// <param name="Rows">How many row vectors there are.</param>
/// <param name="RowStride">Floats from one row vector to the next. Rows may overlap, as in a convolution.</param>
/// <param name="Groups">How many groups of 16 packed vectors there are.</param>
/// <param name="GroupStride">Floats from one group of packed vectors to the next.</param>
/// <param name="Length">Values in each vector.</param>
/// <param name="ResultStride">Floats from one row of results to the next.</param>
internal readonly record struct PairShape(int Rows, int RowStride, int Groups, int GroupStride, int Length, int ResultStride);

/// <summary>Every row vector against every packed vector: the inner loop of DTW, VQ, HMMs and matrix products.</summary>
/// <remarks>
/// Packed vectors lie as [group][value][lane]. Four rows meet two registers at a time, so six loads feed eight
/// independent sums, which is what it takes to keep two multiply-add units busy.
/// </remarks>
internal readonly ref struct PairKernel<TOperator> : IKernel
    where TOperator : struct, IPairOperator
{
    private readonly ref float _rows;
    private readonly ref float _packed;
    private readonly ref float _results;
    private readonly PairShape _shape;

    public PairKernel(ReadOnlySpan<float> rows, ReadOnlySpan<float> packed, Span<float> results, PairShape shape)
    {
        _shape = shape.Rows > 0 && shape.Groups > 0 ? shape : default;
        _rows = ref Lanes.Start(rows, (_shape.Rows - 1) * _shape.RowStride + _shape.Length);
        _packed = ref Lanes.Start(packed, (_shape.Groups - 1) * _shape.GroupStride + _shape.Length * Lanes.Count);
        _results = ref Lanes.Start(results, (_shape.Rows - 1) * _shape.ResultStride + _shape.Groups * Lanes.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        // A tile at the edge repeats its last row or register, which costs less than a second loop would.
        int lastRow = _shape.Rows - 1;
        int lastSlot = _shape.Groups * Lanes.Count - T.Count;
        for (int slot = 0; slot <= lastSlot; slot += 2 * T.Count)
        {
            int next = Math.Min(slot + T.Count, lastSlot);
            for (int row = 0; row <= lastRow; row += 4)
            {
                Tile<T>(row, Math.Min(row + 1, lastRow), Math.Min(row + 2, lastRow), Math.Min(row + 3, lastRow), slot, next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Tile<T>(nint row0, nint row1, nint row2, nint row3, nint slot, nint next)
        where T : struct, IVector<T>
    {
        ref float a0 = ref Unsafe.Add(ref _rows, row0 * _shape.RowStride);
        ref float a1 = ref Unsafe.Add(ref _rows, row1 * _shape.RowStride);
        ref float a2 = ref Unsafe.Add(ref _rows, row2 * _shape.RowStride);
        ref float a3 = ref Unsafe.Add(ref _rows, row3 * _shape.RowStride);
        ref float left = ref Unsafe.Add(ref _packed, (slot >> 4) * _shape.GroupStride + (slot & 15));
        ref float right = ref Unsafe.Add(ref _packed, (next >> 4) * _shape.GroupStride + (next & 15));
        T l0 = default, l1 = default, l2 = default, l3 = default, r0 = default, r1 = default, r2 = default, r3 = default;
        for (nint i = 0, at = 0, length = _shape.Length; i < length; i++, at += Lanes.Count)
        {
            T l = T.Load(ref left, at), r = T.Load(ref right, at);
            T a = T.Broadcast(Unsafe.Add(ref a0, i));
            l0 = TOperator.Fold(l0, a, l);
            r0 = TOperator.Fold(r0, a, r);
            a = T.Broadcast(Unsafe.Add(ref a1, i));
            l1 = TOperator.Fold(l1, a, l);
            r1 = TOperator.Fold(r1, a, r);
            a = T.Broadcast(Unsafe.Add(ref a2, i));
            l2 = TOperator.Fold(l2, a, l);
            r2 = TOperator.Fold(r2, a, r);
            a = T.Broadcast(Unsafe.Add(ref a3, i));
            l3 = TOperator.Fold(l3, a, l);
            r3 = TOperator.Fold(r3, a, r);
        }

        nint stride = _shape.ResultStride;
        ref float results = ref _results;
        l0.Store(ref results, row0 * stride + slot);
        r0.Store(ref results, row0 * stride + next);
        l1.Store(ref results, row1 * stride + slot);
        r1.Store(ref results, row1 * stride + next);
        l2.Store(ref results, row2 * stride + slot);
        r2.Store(ref results, row2 * stride + next);
        l3.Store(ref results, row3 * stride + slot);
        r3.Store(ref results, row3 * stride + next);
    }
}
