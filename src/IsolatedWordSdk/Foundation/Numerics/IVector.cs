namespace IsolatedWordSdk.Numerics;

/// <summary>
/// A register of floats. Each kernel is written once against this, and the JIT specialises it for a width.
/// </summary>
internal interface IVector<TSelf>
    where TSelf : struct, IVector<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf Broadcast(float value);

    static abstract TSelf Load(ref float source, nint offset);

    /// <summary>Loads a signed byte for each lane.</summary>
    static abstract TSelf Widen(ref sbyte source);

    /// <summary>Converts one of the four signed bytes that each lane holds. The lowest has index 0.</summary>
    static abstract TSelf FromByte(TSelf a, int index);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The same in place, for which the JIT need not copy a running total between registers.</summary>
    static abstract void AddProduct(ref TSelf total, TSelf a, TSelf b);

    /// <summary>a₀b₀ + a₁b₁ + c, where a lane of a or b is two 16-bit integers and one of c a 32-bit one.</summary>
    /// <remarks>Only x86 processors have it.</remarks>
    static abstract TSelf MultiplyAddShorts(TSelf a, TSelf b, TSelf c);

    /// <summary>Converts lanes that hold 32-bit integers.</summary>
    static abstract TSelf FromWhole(TSelf a);

    /// <summary>The processor's own minimum: the result for NaN is unspecified.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>The processor's own maximum: the result for NaN is unspecified.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Log(TSelf a);

    /// <summary>Lane by lane, <c>a &lt; b ? ifLess : otherwise</c>.</summary>
    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf ifLess, TSelf otherwise);

    void Store(ref float destination, nint offset);
}
