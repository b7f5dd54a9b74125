using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>One row vector against every packed vector, as a live stream needs.</summary>
/// <remarks>It adds in the order of <see cref="PairKernel{TOperator}"/>, and so has the same results.</remarks>
internal readonly ref struct RowKernel<TOperator> : IKernel
    where TOperator : struct, IPairOperator
{
    private const int GroupsTogether = 4;

    private readonly ReadOnlySpan<float> _row;
    private readonly Operand _packed;
    private readonly Operand _results;
    private readonly int _groups;
    private readonly int _groupStride;

    /// <summary>There are as many packed vectors as results, in whole groups.</summary>
    public RowKernel(ReadOnlySpan<float> row, ReadOnlySpan<float> packed, int groupStride, Span<float> results)
    {
        _row = row;
        _groups = Lanes.Groups(results.Length);
        _groupStride = groupStride;
        _packed = new Operand(packed, (_groups - 1) * groupStride + row.Length * Lanes.Count);
        _results = new Operand(results, _groups * Lanes.Count);
    }

    [MethodImpl(MethodImplOptions.NoInlining | Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ReadOnlySpan<float> row = _row;
        nint stride = _groupStride;

        // Two registers of each group are summed, unless one holds it all.
        bool hasSecond = Width<T>() < Lanes.Count;
        for (nint group = 0; group < _groups; group += GroupsTogether)
        {
            // At the end, the last group is repeated.
            nint last = _groups - 1 - group;
            nint group1 = nint.Min(1, last);
            nint group2 = nint.Min(2, last);
            nint group3 = nint.Min(3, last);
            for (nint lane = 0; lane < Lanes.Count; lane += 2 * Width<T>())
            {
                ref float b0 = ref Unsafe.Add(ref _packed.Start, group * stride + lane);
                ref float b1 = ref Unsafe.Add(ref b0, group1 * stride);
                ref float b2 = ref Unsafe.Add(ref b0, group2 * stride);
                ref float b3 = ref Unsafe.Add(ref b0, group3 * stride);
                FourSums<T, TOperator> first = default;
                FourSums<T, TOperator> second = default;
                nint at = 0;
                foreach (float value in row)
                {
                    T a = Broadcast<T>(value);
                    first.Fold(Load<T>(ref b0, at), Load<T>(ref b1, at), Load<T>(ref b2, at), Load<T>(ref b3, at), a);
                    if (hasSecond)
                    {
                        nint next = at + Width<T>();
                        second.Fold(
                            Load<T>(ref b0, next),
                            Load<T>(ref b1, next),
                            Load<T>(ref b2, next),
                            Load<T>(ref b3, next),
                            a
                        );
                    }

                    at += Lanes.Count;
                }

                ref float results = ref Unsafe.Add(ref _results.Start, group * Lanes.Count + lane);
                nint at1 = group1 * Lanes.Count;
                nint at2 = group2 * Lanes.Count;
                nint at3 = group3 * Lanes.Count;
                first.Store(ref results, 0, at1, at2, at3);
                if (hasSecond)
                {
                    second.Store(ref Unsafe.Add(ref results, Width<T>()), 0, at1, at2, at3);
                }
            }
        }
    }
}
