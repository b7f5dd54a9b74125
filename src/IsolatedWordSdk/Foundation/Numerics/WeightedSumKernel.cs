using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// Σ weights[i] × group i, where groups lie <paramref name="stride"/> floats apart: a band of a spectrum, or a low-pass
/// filter.
/// </summary>
internal readonly ref struct WeightedSumKernel(float[] weights, ReadOnlySpan<float> groups, int stride, Span<float> sum)
    : IKernel
{
    private readonly ref float _groups = ref Lanes.Start(groups, (weights.Length - 1) * stride + Lanes.Count);
    private readonly ref float _sum = ref Lanes.Start(sum, Lanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        float[] taps = weights;
        nint step = stride;
        for (nint lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            // Two chains hide the latency of a multiply-add.
            ref float x = ref Unsafe.Add(ref _groups, lane);
            T even = default;
            T odd = default;
            int i = 1;
            while (i < taps.Length)
            {
                even = T.MultiplyAdd(T.Load(ref x, (i - 1) * step), T.Broadcast(taps[i - 1]), even);
                odd = T.MultiplyAdd(T.Load(ref x, i * step), T.Broadcast(taps[i]), odd);
                i += 2;
            }

            T total = even + odd;
            bool hasOneLeft = i == taps.Length;
            if (hasOneLeft)
            {
                total = T.MultiplyAdd(T.Load(ref x, (i - 1) * step), T.Broadcast(taps[i - 1]), total);
            }

            total.Store(ref _sum, lane);
        }
    }
}
