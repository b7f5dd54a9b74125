using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// Σ weights[i] × group i, where groups lie <paramref name="stride"/> floats apart: a band of a spectrum, or a low-pass
/// filter.
/// </summary>
internal readonly ref struct WeightedSumKernel(float[] weights, ReadOnlySpan<float> groups, int stride, Span<float> sum)
    : IKernel
{
    private readonly Operand _groups = new(groups, (weights.Length - 1) * stride + Lanes.Count);
    private readonly Operand _sum = new(sum, Lanes.Count);

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        float[] taps = weights;
        nint step = stride;
        for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            // Two chains hide the latency of a multiply-add.
            ref float x = ref Unsafe.Add(ref _groups.Start, lane);
            T even = default;
            T odd = default;
            int i = 1;
            while (i < taps.Length)
            {
                even = MultiplyAdd(Load<T>(ref x, (i - 1) * step), Broadcast<T>(taps[i - 1]), even);
                odd = MultiplyAdd(Load<T>(ref x, i * step), Broadcast<T>(taps[i]), odd);
                i += 2;
            }

            T total = even + odd;
            bool hasOneLeft = i == taps.Length;
            if (hasOneLeft)
            {
                total = MultiplyAdd(Load<T>(ref x, (i - 1) * step), Broadcast<T>(taps[i - 1]), total);
            }

            total.Store(ref _sum.Start, lane);
        }
    }
}
