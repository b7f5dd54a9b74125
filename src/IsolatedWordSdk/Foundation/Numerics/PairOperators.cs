using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>Folds one more pair of values into a running total.</summary>
internal interface IPairOperator
{
    void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T>;
}

internal readonly struct DotProduct : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => AddProduct(ref total, a, b);
}

/// <summary>A dot product that is stored as max(0, 1 − Σ ab): the cosine distance between unit vectors.</summary>
internal readonly struct DotComplement : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => AddProduct(ref total, a, b);
}

/// <summary>A dot product of 16-bit integers, which lie two to a lane. It is stored as a float.</summary>
internal readonly struct ShortDotProduct : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => total = MultiplyAddShorts(a, b, total);
}

internal readonly struct AbsoluteSum : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => total += Abs(a - b);
}

internal readonly struct SquaredSum : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T>
    {
        T difference = a - b;
        AddProduct(ref total, difference, difference);
    }
}

internal readonly struct LargestDifference : IPairOperator
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fold<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => total = Max(total, Abs(a - b));
}
