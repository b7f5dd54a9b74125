using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>The machine's limit: twelve independent chains of multiply-adds that never leave the registers.</summary>
internal readonly ref struct MultiplyAddPeak(long count, Span<float> sink) : IKernel
{
    private readonly Span<float> _sink = sink;

    public static float Run(long count)
    {
        Span<float> sink = stackalloc float[Lanes.Count];
        Lanes.Run(new MultiplyAddPeak(count, sink));
        return sink[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        T x = T.Load(ref _sink[0], 0), a = x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x, i = h + x, j = i + x, k = j + x, l = k + x;
        for (long left = count / (12 * T.Count); left > 0; left--)
        {
            (a, b, c, d) = (T.MultiplyAdd(x, x, a), T.MultiplyAdd(x, x, b), T.MultiplyAdd(x, x, c), T.MultiplyAdd(x, x, d));
            (e, f, g, h) = (T.MultiplyAdd(x, x, e), T.MultiplyAdd(x, x, f), T.MultiplyAdd(x, x, g), T.MultiplyAdd(x, x, h));
            (i, j, k, l) = (T.MultiplyAdd(x, x, i), T.MultiplyAdd(x, x, j), T.MultiplyAdd(x, x, k), T.MultiplyAdd(x, x, l));
        }

        (a + b + c + d + e + f + g + h + i + j + k + l).Store(ref _sink[0], 0);
    }
}
