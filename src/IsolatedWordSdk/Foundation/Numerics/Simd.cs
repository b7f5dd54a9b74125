using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace IsolatedWordSdk.Numerics;

/// <summary>The operations of <see cref="IVector{TSelf}"/>, as the operators and functions that kernels are written in.</summary>
internal static class Simd
{
    extension<T>(T)
        where T : struct, IVector<T>
    {
        [MethodImpl(AggressiveInlining)]
        public static T operator +(T a, T b) => default(T).Add(a, b);

        [MethodImpl(AggressiveInlining)]
        public static T operator -(T a, T b) => default(T).Subtract(a, b);

        [MethodImpl(AggressiveInlining)]
        public static T operator *(T a, T b) => default(T).Multiply(a, b);

        [MethodImpl(AggressiveInlining)]
        public static T operator /(T a, T b) => default(T).Divide(a, b);
    }

    [MethodImpl(AggressiveInlining)]
    public static int Width<T>()
        where T : struct, IVector<T> => default(T).Width;

    [MethodImpl(AggressiveInlining)]
    public static T Broadcast<T>(float value)
        where T : struct, IVector<T> => default(T).Broadcast(value);

    [MethodImpl(AggressiveInlining)]
    public static T Load<T>(ref float source, nint offset)
        where T : struct, IVector<T> => default(T).Load(ref source, offset);

    [MethodImpl(AggressiveInlining)]
    public static T Widen<T>(ref sbyte source)
        where T : struct, IVector<T> => default(T).Widen(ref source);

    [MethodImpl(AggressiveInlining)]
    public static T FromByte<T>(T a, int index)
        where T : struct, IVector<T> => default(T).FromByte(a, index);

    [MethodImpl(AggressiveInlining)]
    public static T MultiplyAdd<T>(T a, T b, T c)
        where T : struct, IVector<T> => default(T).MultiplyAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static void AddProduct<T>(ref T total, T a, T b)
        where T : struct, IVector<T> => default(T).AddProduct(ref total, a, b);

    [MethodImpl(AggressiveInlining)]
    public static T MultiplyAddShorts<T>(T a, T b, T c)
        where T : struct, IVector<T> => default(T).MultiplyAddShorts(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static T FromWhole<T>(T a)
        where T : struct, IVector<T> => default(T).FromWhole(a);

    [MethodImpl(AggressiveInlining)]
    public static T Min<T>(T a, T b)
        where T : struct, IVector<T> => default(T).Min(a, b);

    [MethodImpl(AggressiveInlining)]
    public static T Max<T>(T a, T b)
        where T : struct, IVector<T> => default(T).Max(a, b);

    [MethodImpl(AggressiveInlining)]
    public static T Abs<T>(T a)
        where T : struct, IVector<T> => default(T).Abs(a);

    [MethodImpl(AggressiveInlining)]
    public static T Sqrt<T>(T a)
        where T : struct, IVector<T> => default(T).Sqrt(a);

    [MethodImpl(AggressiveInlining)]
    public static T Log<T>(T a)
        where T : struct, IVector<T> => default(T).Log(a);

    [MethodImpl(AggressiveInlining)]
    public static T IfLess<T>(T a, T b, T ifLess, T otherwise)
        where T : struct, IVector<T> => default(T).IfLess(a, b, ifLess, otherwise);
}
