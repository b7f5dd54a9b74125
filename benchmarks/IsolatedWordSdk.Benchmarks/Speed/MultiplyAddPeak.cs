using System.Runtime.CompilerServices;
using IsolatedWordSdk.Numerics;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>The machine's limit: twelve independent chains of multiply-adds that never leave the registers.</summary>
internal readonly ref struct MultiplyAddPeak(long count, Span<float> sink) : IKernel
{
    private const int Chains = 12;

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
        // Each chain has a variable of its own, since an array would not stay in the registers.
        T x = Load<T>(ref _sink[0], 0);
        T a = x;
        T b = a + x;
        T c = b + x;
        T d = c + x;
        T e = d + x;
        T f = e + x;
        T g = f + x;
        T h = g + x;
        T i = h + x;
        T j = i + x;
        T k = j + x;
        T l = k + x;

        for (long left = count / (Chains * Width<T>()); left > 0; left--)
        {
            a = MultiplyAdd(x, x, a);
            b = MultiplyAdd(x, x, b);
            c = MultiplyAdd(x, x, c);
            d = MultiplyAdd(x, x, d);
            e = MultiplyAdd(x, x, e);
            f = MultiplyAdd(x, x, f);
            g = MultiplyAdd(x, x, g);
            h = MultiplyAdd(x, x, h);
            i = MultiplyAdd(x, x, i);
            j = MultiplyAdd(x, x, j);
            k = MultiplyAdd(x, x, k);
            l = MultiplyAdd(x, x, l);
        }

        T sum = a + b + c + d + e + f + g + h + i + j + k + l;
        sum.Store(ref _sink[0], 0);
    }
}
