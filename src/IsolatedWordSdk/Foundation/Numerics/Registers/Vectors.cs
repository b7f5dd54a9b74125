using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace IsolatedWordSdk.Numerics;

// The runtime keeps the interface that its three vector types share internal, so each needs this thin adapter.
// Only AddProduct changes one in place.

internal struct V512(Vector512<float> value) : IVector<V512>
{
    private Vector512<float> _value = value;

    public readonly int Width => Vector512<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Add(V512 a, V512 b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Subtract(V512 a, V512 b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Multiply(V512 a, V512 b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Divide(V512 a, V512 b) => new(a._value / b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Load(ref float source, nint offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Widen(ref sbyte source)
    {
        Vector128<sbyte> bytes = Vector128.LoadUnsafe(ref source);
        Vector512<int> whole = Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Int32(bytes)
            : Vector512.WidenLower(Vector512.WidenLower(bytes.ToVector256().ToVector512()));
        return new(Vector512.ConvertToSingle(whole));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V512 FromByte(V512 a, int index)
    {
        Vector512<int> atTop = a._value.AsInt32() << (Bits.UnderTopByte - Bits.InByte * index);
        return new(Vector512.ConvertToSingle(atTop >> Bits.UnderTopByte));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V512 MultiplyAdd(V512 a, V512 b, V512 c) =>
        new(Vector512.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(AggressiveInlining)]
    public readonly void AddProduct(ref V512 total, V512 a, V512 b) =>
        total._value = Vector512.MultiplyAddEstimate(a._value, b._value, total._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V512 MultiplyAddShorts(V512 a, V512 b, V512 c)
    {
        Vector512<int> products = Avx512BW.MultiplyAddAdjacent(a._value.AsInt16(), b._value.AsInt16());
        return new((c._value.AsInt32() + products).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V512 FromWhole(V512 a) => new(Vector512.ConvertToSingle(a._value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Min(V512 a, V512 b) => new(Vector512.MinNative(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Max(V512 a, V512 b) => new(Vector512.MaxNative(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Abs(V512 a) => new(Vector512.Abs(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Sqrt(V512 a) => new(Vector512.Sqrt(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 Log(V512 a) => new(Vector512.Log(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V512 IfLess(V512 a, V512 b, V512 ifLess, V512 otherwise)
    {
        Vector512<float> isLess = Vector512.LessThan(a._value, b._value);
        return new(Vector512.ConditionalSelect(isLess, ifLess._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(ref float destination, nint offset) =>
        _value.StoreUnsafe(ref destination, (nuint)offset);
}

internal struct V256(Vector256<float> value) : IVector<V256>
{
    private Vector256<float> _value = value;

    public readonly int Width => Vector256<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Add(V256 a, V256 b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Subtract(V256 a, V256 b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Multiply(V256 a, V256 b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Divide(V256 a, V256 b) => new(a._value / b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Broadcast(float value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Load(ref float source, nint offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Widen(ref sbyte source)
    {
        Vector128<sbyte> bytes = Vector128
            .CreateScalarUnsafe(Unsafe.ReadUnaligned<long>(ref Unsafe.As<sbyte, byte>(ref source)))
            .AsSByte();
        Vector256<int> whole = Avx2.IsSupported
            ? Avx2.ConvertToVector256Int32(bytes)
            : Vector256.WidenLower(Vector256.WidenLower(bytes.ToVector256()));
        return new(Vector256.ConvertToSingle(whole));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V256 FromByte(V256 a, int index)
    {
        Vector256<int> atTop = a._value.AsInt32() << (Bits.UnderTopByte - Bits.InByte * index);
        return new(Vector256.ConvertToSingle(atTop >> Bits.UnderTopByte));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V256 MultiplyAdd(V256 a, V256 b, V256 c) =>
        new(Vector256.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(AggressiveInlining)]
    public readonly void AddProduct(ref V256 total, V256 a, V256 b) =>
        total._value = Vector256.MultiplyAddEstimate(a._value, b._value, total._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V256 MultiplyAddShorts(V256 a, V256 b, V256 c)
    {
        Vector256<int> products = Avx2.MultiplyAddAdjacent(a._value.AsInt16(), b._value.AsInt16());
        return new((c._value.AsInt32() + products).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V256 FromWhole(V256 a) => new(Vector256.ConvertToSingle(a._value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Min(V256 a, V256 b) => new(Vector256.MinNative(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Max(V256 a, V256 b) => new(Vector256.MaxNative(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Abs(V256 a) => new(Vector256.Abs(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Sqrt(V256 a) => new(Vector256.Sqrt(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 Log(V256 a) => new(Vector256.Log(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V256 IfLess(V256 a, V256 b, V256 ifLess, V256 otherwise)
    {
        Vector256<float> isLess = Vector256.LessThan(a._value, b._value);
        return new(Vector256.ConditionalSelect(isLess, ifLess._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(ref float destination, nint offset) =>
        _value.StoreUnsafe(ref destination, (nuint)offset);
}

/// <remarks>
/// In WebAssembly's interpreter, plain operations are six times as fast as the estimate and native ones.
/// </remarks>
internal struct V128(Vector128<float> value) : IVector<V128>
{
    private Vector128<float> _value = value;

    public readonly int Width => Vector128<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Add(V128 a, V128 b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Subtract(V128 a, V128 b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Multiply(V128 a, V128 b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Divide(V128 a, V128 b) => new(a._value / b._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Broadcast(float value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Load(ref float source, nint offset) => new(Vector128.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Widen(ref sbyte source)
    {
        Vector128<sbyte> bytes = Vector128
            .CreateScalarUnsafe(Unsafe.ReadUnaligned<int>(ref Unsafe.As<sbyte, byte>(ref source)))
            .AsSByte();
        Vector128<int> whole = Sse41.IsSupported
            ? Sse41.ConvertToVector128Int32(bytes)
            : Vector128.WidenLower(Vector128.WidenLower(bytes));
        return new(Vector128.ConvertToSingle(whole));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V128 FromByte(V128 a, int index)
    {
        Vector128<int> atTop = a._value.AsInt32() << (Bits.UnderTopByte - Bits.InByte * index);
        return new(Vector128.ConvertToSingle(atTop >> Bits.UnderTopByte));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V128 MultiplyAdd(V128 a, V128 b, V128 c) =>
        new(
            PackedSimd.IsSupported
                ? a._value * b._value + c._value
                : Vector128.MultiplyAddEstimate(a._value, b._value, c._value)
        );

    [MethodImpl(AggressiveInlining)]
    public readonly void AddProduct(ref V128 total, V128 a, V128 b) =>
        total._value = PackedSimd.IsSupported
            ? a._value * b._value + total._value
            : Vector128.MultiplyAddEstimate(a._value, b._value, total._value);

    [MethodImpl(AggressiveInlining)]
    public readonly V128 MultiplyAddShorts(V128 a, V128 b, V128 c)
    {
        Vector128<int> products = Sse2.MultiplyAddAdjacent(a._value.AsInt16(), b._value.AsInt16());
        return new((c._value.AsInt32() + products).AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    public readonly V128 FromWhole(V128 a) => new(Vector128.ConvertToSingle(a._value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Min(V128 a, V128 b) =>
        new(
            PackedSimd.IsSupported ? PackedSimd.PseudoMin(a._value, b._value) : Vector128.MinNative(a._value, b._value)
        );

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Max(V128 a, V128 b) =>
        new(
            PackedSimd.IsSupported ? PackedSimd.PseudoMax(a._value, b._value) : Vector128.MaxNative(a._value, b._value)
        );

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Abs(V128 a) => new(Vector128.Abs(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Sqrt(V128 a) => new(Vector128.Sqrt(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 Log(V128 a) => new(Vector128.Log(a._value));

    [MethodImpl(AggressiveInlining)]
    public readonly V128 IfLess(V128 a, V128 b, V128 ifLess, V128 otherwise)
    {
        Vector128<float> isLess = Vector128.LessThan(a._value, b._value);
        return new(Vector128.ConditionalSelect(isLess, ifLess._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(ref float destination, nint offset) =>
        _value.StoreUnsafe(ref destination, (nuint)offset);

    /// <summary>The smallest of a group of values or more, none of which is NaN.</summary>
    [MethodImpl(Jit.Optimized)]
    public static float Least(ReadOnlySpan<float> values)
    {
        // Four chains hide the latency of a minimum. The last group may overlap the one before it.
        ref float start = ref Lanes.Start(values, Lanes.Count);
        Vector128<float> a = Vector128.Create(float.PositiveInfinity);
        Vector128<float> b = a;
        Vector128<float> c = a;
        Vector128<float> d = a;
        for (int next = 0; next < values.Length; next += Lanes.Count)
        {
            nuint i = (nuint)Math.Min(next, values.Length - Lanes.Count);
            a = Vector128.MinNative(a, Vector128.LoadUnsafe(ref start, i));
            b = Vector128.MinNative(b, Vector128.LoadUnsafe(ref start, i + 4));
            c = Vector128.MinNative(c, Vector128.LoadUnsafe(ref start, i + 8));
            d = Vector128.MinNative(d, Vector128.LoadUnsafe(ref start, i + 12));
        }

        Vector128<float> all = Vector128.MinNative(Vector128.MinNative(a, b), Vector128.MinNative(c, d));
        return float.MinNative(float.MinNative(all[0], all[1]), float.MinNative(all[2], all[3]));
    }
}
