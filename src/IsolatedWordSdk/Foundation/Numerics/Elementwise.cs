using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Least(ReadOnlySpan<float> values)
    {
        if (values.Length < Lanes.Count)
        {
            float least = values[0];
            foreach (float value in values)
            {
                least = float.MinNative(least, value);
            }

            return least;
        }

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
            T line = T.MultiplyAdd(value, T.Broadcast(scale), T.Broadcast(offset));
            T capped = T.Min(line, T.Broadcast(most));
            return T.IfLess(T.Broadcast(threshold), value, ifLess: capped, otherwise: default);
        }
    }

    internal readonly struct AffineOperator(float scale, float offset, float least) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T>
        {
            T line = T.MultiplyAdd(value, T.Broadcast(scale), T.Broadcast(offset));
            return T.Max(line, T.Broadcast(least));
        }
    }

    internal readonly struct RootOperator(float scale) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> => T.Sqrt(value * T.Broadcast(scale));
    }

    internal readonly struct LogOperator(float offset, float least) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> => T.Log(T.Max(value + T.Broadcast(offset), T.Broadcast(least)));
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

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Map<T>(Span<float> groups, TOperator function)
            where T : struct, IVector<T>
        {
            ref float start = ref Lanes.Start(groups, 0);
            for (nint i = 0; i < groups.Length; i += T.Count)
            {
                function.Apply(T.Load(ref start, i)).Store(ref start, i);
            }
        }
    }
}
