using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>x ← √(scale × x).</summary>
    public static void Root(Span<float> values, float scale) => Lanes.Run(new MapKernel<RootOperator>(values, new(scale)));

    /// <summary>x ← ln max(least, x + offset).</summary>
    public static void Log(Span<float> values, float offset, float least) => Lanes.Run(new MapKernel<LogOperator>(values, new(offset, least)));

    /// <summary>x ← 0 up to <paramref name="threshold"/>, and beyond it min(most, scale × x + offset).</summary>
    public static void Ramp(Span<float> values, float threshold, float scale, float offset, float most) =>
        Lanes.Run(new MapKernel<RampOperator>(values, new(threshold, scale, offset, most)));

    /// <summary>The smallest of one or more values, none of which is NaN.</summary>
    public static float Least(ReadOnlySpan<float> values) => TensorPrimitives.Min(values);

    /// <summary>The first place of a value. Comparing bits lets the runtime's vectorised integer search do the work.</summary>
    public static int IndexOf(ReadOnlySpan<float> values, float value) => MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(value));

    internal readonly struct RampOperator(float threshold, float scale, float offset, float most) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> =>
            T.IfLess(T.Broadcast(threshold), value, T.Min(T.MultiplyAdd(value, T.Broadcast(scale), T.Broadcast(offset)), T.Broadcast(most)), default);
    }

    internal readonly struct AffineOperator(float scale, float offset, float least) : IUnaryOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Apply<T>(T value)
            where T : struct, IVector<T> => T.Max(T.MultiplyAdd(value, T.Broadcast(scale), T.Broadcast(offset)), T.Broadcast(least));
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
