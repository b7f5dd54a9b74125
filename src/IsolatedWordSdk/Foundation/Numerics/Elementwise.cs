using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>A function of one value, applied to every lane.</summary>
internal interface IUnaryOperator
{
    T Apply<T>(T value)
        where T : struct, IVector<T>;
}

/// <summary>Functions of a span of any length, each in a single pass.</summary>
internal static class Elementwise
{
    /// <summary>x ← max(least, scale × x + offset).</summary>
    public static void Affine(Span<float> values, float scale, float offset, float least) =>
        Lanes.Run(new MapKernel<AffineOperator>(values, new(scale, offset, least)));

    /// <summary>x ← max(0, x).</summary>
    public static void Rectify(Span<float> values) => Affine(values, scale: 1, offset: 0, least: 0);

    /// <summary>x ← √(scale × x).</summary>
    public static void Root(Span<float> values, float scale) =>
        Lanes.Run(new MapKernel<RootOperator>(values, new(scale)));

    /// <summary>x ← ln max(least, x + offset).</summary>
    public static void Log(Span<float> values, float offset, float least) =>
        Lanes.Run(new MapKernel<LogOperator>(values, new(offset, least)));

    /// <summary>x ← 0 up to <paramref name="threshold"/>, and beyond it min(most, scale × x + offset).</summary>
    public static void Ramp(Span<float> values, float threshold, float scale, float offset, float most) =>
        Lanes.Run(new MapKernel<RampOperator>(values, new(threshold, scale, offset, most)));

    /// <summary>The smallest of one or more values, none of which is NaN.</summary>
    /// <remarks>TensorPrimitives.Min spends most of its time on NaN and signed zeros.</remarks>
    [MethodImpl(Jit.Optimized)]
    public static float Least(ReadOnlySpan<float> values)
    {
#if NET
        if (values.Length >= Lanes.Count)
        {
            return V128.Least(values);
        }
#endif
        float least = values[0];
        foreach (float value in values)
        {
            least = float.MinNative(least, value);
        }

        return least;
    }

    /// <summary>
    /// The first place of a value. Comparing bits lets the runtime's vectorised integer search do the work.
    /// </summary>
    public static int IndexOf(ReadOnlySpan<float> values, float value) =>
        MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(value));

    internal readonly struct RampOperator(float threshold, float scale, float offset, float most) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T>
        {
            T line = MultiplyAdd(value, Broadcast<T>(scale), Broadcast<T>(offset));
            T capped = Min(line, Broadcast<T>(most));
            return IfLess(Broadcast<T>(threshold), value, ifLess: capped, otherwise: default);
        }
    }

    internal readonly struct AffineOperator(float scale, float offset, float least) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T>
        {
            T line = MultiplyAdd(value, Broadcast<T>(scale), Broadcast<T>(offset));
            return Max(line, Broadcast<T>(least));
        }
    }

    internal readonly struct RootOperator(float scale) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> => Sqrt(value * Broadcast<T>(scale));
    }

    internal readonly struct LogOperator(float offset, float least) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> => Simd.Log(Max(value + Broadcast<T>(offset), Broadcast<T>(least)));
    }

    internal readonly ref struct MapKernel<TOperator>(Span<float> values, TOperator function) : IKernel
        where TOperator : struct, IUnaryOperator
    {
        private readonly Span<float> _values = values;

        public void Run<T>()
            where T : struct, IVector<T>
        {
            int whole = _values.Length / Lanes.Count * Lanes.Count;
            Map<T>(_values[..whole], function);
            if (whole < _values.Length)
            {
                Span<float> last = stackalloc float[Lanes.Count];
                _values[whole..].CopyTo(last);
                Map<T>(last, function);
                last[..(_values.Length - whole)].CopyTo(_values[whole..]);
            }
        }

        [MethodImpl(Jit.Optimized)]
        private static void Map<T>(Span<float> groups, TOperator function)
            where T : struct, IVector<T>
        {
            ref float start = ref Lanes.Start(groups, 0);
            for (nint i = 0; i < groups.Length; i += Width<T>())
            {
                function.Apply(Load<T>(ref start, i)).Store(ref start, i);
            }
        }
    }
}
