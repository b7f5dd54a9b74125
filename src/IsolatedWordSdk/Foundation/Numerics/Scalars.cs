using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace IsolatedWordSdk.Numerics;

/// <summary>Four plain floats in place of a register, for runtimes such as Mono that do not accelerate vectors.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Scalars : IVector<Scalars>
{
    private float _0;
    private float _1;
    private float _2;
    private float _3;

    [MethodImpl(AggressiveInlining)]
    private Scalars(float first, float second, float third, float fourth)
    {
        _0 = first;
        _1 = second;
        _2 = third;
        _3 = fourth;
    }

    public readonly int Width => 4;

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Add(Scalars a, Scalars b) => new(a._0 + b._0, a._1 + b._1, a._2 + b._2, a._3 + b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Subtract(Scalars a, Scalars b) => new(a._0 - b._0, a._1 - b._1, a._2 - b._2, a._3 - b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Multiply(Scalars a, Scalars b) => new(a._0 * b._0, a._1 * b._1, a._2 * b._2, a._3 * b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Divide(Scalars a, Scalars b) => new(a._0 / b._0, a._1 / b._1, a._2 / b._2, a._3 / b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Broadcast(float value) => new(value, value, value, value);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Load(ref float source, nint offset) =>
        Unsafe.As<float, Scalars>(ref Unsafe.Add(ref source, offset));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Widen(ref sbyte source) =>
        new(source, Unsafe.Add(ref source, 1), Unsafe.Add(ref source, 2), Unsafe.Add(ref source, 3));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars FromByte(Scalars a, int index) =>
        new(ByteOf(ref a._0, index), ByteOf(ref a._1, index), ByteOf(ref a._2, index), ByteOf(ref a._3, index));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars MultiplyAdd(Scalars a, Scalars b, Scalars c) =>
        new(a._0 * b._0 + c._0, a._1 * b._1 + c._1, a._2 * b._2 + c._2, a._3 * b._3 + c._3);

    [MethodImpl(AggressiveInlining)]
    public readonly void AddProduct(ref Scalars total, Scalars a, Scalars b)
    {
        total._0 += a._0 * b._0;
        total._1 += a._1 * b._1;
        total._2 += a._2 * b._2;
        total._3 += a._3 * b._3;
    }

    public readonly Scalars MultiplyAddShorts(Scalars a, Scalars b, Scalars c) =>
        throw new PlatformNotSupportedException();

    public readonly Scalars FromWhole(Scalars a) => throw new PlatformNotSupportedException();

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Min(Scalars a, Scalars b) =>
        new(a._0 < b._0 ? a._0 : b._0, a._1 < b._1 ? a._1 : b._1, a._2 < b._2 ? a._2 : b._2, a._3 < b._3 ? a._3 : b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Max(Scalars a, Scalars b) =>
        new(a._0 > b._0 ? a._0 : b._0, a._1 > b._1 ? a._1 : b._1, a._2 > b._2 ? a._2 : b._2, a._3 > b._3 ? a._3 : b._3);

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Abs(Scalars a) => new(MathF.Abs(a._0), MathF.Abs(a._1), MathF.Abs(a._2), MathF.Abs(a._3));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Sqrt(Scalars a) =>
        new(MathF.Sqrt(a._0), MathF.Sqrt(a._1), MathF.Sqrt(a._2), MathF.Sqrt(a._3));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars Log(Scalars a) => new(MathF.Log(a._0), MathF.Log(a._1), MathF.Log(a._2), MathF.Log(a._3));

    [MethodImpl(AggressiveInlining)]
    public readonly Scalars IfLess(Scalars a, Scalars b, Scalars ifLess, Scalars otherwise) =>
        new(
            a._0 < b._0 ? ifLess._0 : otherwise._0,
            a._1 < b._1 ? ifLess._1 : otherwise._1,
            a._2 < b._2 ? ifLess._2 : otherwise._2,
            a._3 < b._3 ? ifLess._3 : otherwise._3
        );

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(ref float destination, nint offset) =>
        Unsafe.As<float, Scalars>(ref Unsafe.Add(ref destination, offset)) = this;

    [MethodImpl(AggressiveInlining)]
    private static float ByteOf(ref float lane, int index) =>
        (sbyte)(Unsafe.As<float, int>(ref lane) >> (Bits.InByte * index));
}
