using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Σ weights[i] × group i, where groups lie <paramref name="stride"/> floats apart: a band of a spectrum, or a low-pass filter.</summary>
internal readonly ref struct WeightedSumKernel(float[] weights, ReadOnlySpan<float> groups, int stride, Span<float> sum) : IKernel
{
    private readonly ref float _groups = ref Lanes.Start(groups, (weights.Length - 1) * stride + Lanes.Count);
    private readonly ref float _sum = ref Lanes.Start(sum, Lanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        float[] w = weights;
        for (nint lane = 0, step = stride; lane < Lanes.Count; lane += T.Count)
        {
            ref float x = ref Unsafe.Add(ref _groups, lane);
            T even = default, odd = default;
            int i = 1;
            for (; i < w.Length; i += 2)
            {
                even = T.MultiplyAdd(T.Load(ref x, (i - 1) * step), T.Broadcast(w[i - 1]), even);
                odd = T.MultiplyAdd(T.Load(ref x, i * step), T.Broadcast(w[i]), odd);
            }

            (i == w.Length ? T.MultiplyAdd(T.Load(ref x, (i - 1) * step), T.Broadcast(w[i - 1]), even + odd) : even + odd).Store(ref _sum, lane);
        }
    }
}
