namespace IsolatedWordSdk.Numerics;

/// <summary>
/// A register of floats. Each kernel is written once against this, and the JIT specialises it for a width.
/// </summary>
/// <remarks>
/// .NET Standard has no static members in interfaces, so all but <see cref="Store"/> ignore their instance. Kernels call
/// them through <see cref="Simd"/>.
/// </remarks>
internal interface IVector<TSelf>
    where TSelf : struct, IVector<TSelf>
{
    /// <summary>How many lanes it has.</summary>
    int Width { get; }

    TSelf Add(TSelf a, TSelf b);

    TSelf Subtract(TSelf a, TSelf b);

    TSelf Multiply(TSelf a, TSelf b);

    TSelf Divide(TSelf a, TSelf b);

    TSelf Broadcast(float value);

    TSelf Load(ref float source, nint offset);

    /// <summary>Loads a signed byte for each lane.</summary>
    TSelf Widen(ref sbyte source);

    /// <summary>Converts one of the four signed bytes that each lane holds. The lowest has index 0.</summary>
    TSelf FromByte(TSelf a, int index);

    /// <summary>a × b + c, fused where the processor can.</summary>
    TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The same in place, for which the JIT need not copy a running total between registers.</summary>
    void AddProduct(ref TSelf total, TSelf a, TSelf b);

    /// <summary>a₀b₀ + a₁b₁ + c, where a lane of a or b is two 16-bit integers and one of c a 32-bit one.</summary>
    /// <remarks>Only x86 processors have it.</remarks>
    TSelf MultiplyAddShorts(TSelf a, TSelf b, TSelf c);

    /// <summary>Converts lanes that hold 32-bit integers.</summary>
    TSelf FromWhole(TSelf a);

    /// <summary>The processor's own minimum: the result for NaN is unspecified.</summary>
    TSelf Min(TSelf a, TSelf b);

    /// <summary>The processor's own maximum: the result for NaN is unspecified.</summary>
    TSelf Max(TSelf a, TSelf b);

    TSelf Abs(TSelf a);

    TSelf Sqrt(TSelf a);

    TSelf Log(TSelf a);

    /// <summary>Lane by lane, <c>a &lt; b ? ifLess : otherwise</c>.</summary>
    TSelf IfLess(TSelf a, TSelf b, TSelf ifLess, TSelf otherwise);

    void Store(ref float destination, nint offset);
}

/// <summary>Where <see cref="IVector{TSelf}.FromByte"/> finds a byte in a lane.</summary>
internal static class Bits
{
    public const int InByte = 8;
    public const int UnderTopByte = 3 * InByte;
}
