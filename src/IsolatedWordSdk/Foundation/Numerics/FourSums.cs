using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>Four running totals that stay in registers.</summary>
internal struct FourSums<T, TOperator>
    where T : struct, IVector<T>
    where TOperator : struct, IPairOperator
{
    private T _0;
    private T _1;
    private T _2;
    private T _3;

    /// <summary>Folds each of four values with a fifth. Every operator is symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold(T a0, T a1, T a2, T a3, T b)
    {
        default(TOperator).Fold(ref _0, a0, b);
        default(TOperator).Fold(ref _1, a1, b);
        default(TOperator).Fold(ref _2, a2, b);
        default(TOperator).Fold(ref _3, a3, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref float results, nint at0, nint at1, nint at2, nint at3)
    {
        Finish(_0).Store(ref results, at0);
        Finish(_1).Store(ref results, at1);
        Finish(_2).Store(ref results, at2);
        Finish(_3).Store(ref results, at3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Finish(T total)
    {
        if (typeof(TOperator) == typeof(ShortDotProduct))
        {
            return FromWhole(total);
        }

        return typeof(TOperator) == typeof(DotComplement) ? Max(Broadcast<T>(1) - total, default) : total;
    }
}
