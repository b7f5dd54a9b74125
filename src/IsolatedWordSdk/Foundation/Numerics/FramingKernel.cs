using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// Conditions 16 frames that lie as [sample][lane]: removes each one's mean, pre-emphasises it and windows it.
/// </summary>
/// <remarks>
/// A frame is treated alone, so the result does not depend on how a stream was cut. Each lane has its own emphasis.
/// </remarks>
internal readonly ref struct FramingKernel(Span<float> frames, float[] window, ReadOnlySpan<float> emphasis) : IKernel
{
    private readonly Operand _frames = new(frames, window.Length * Lanes.Count);
    private readonly Operand _emphasis = new(emphasis, Lanes.Count);

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        float[] weights = window;
        for (int lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            // Measuring from the first sample makes a constant signal exactly zero.
            ref float x = ref Unsafe.Add(ref _frames.Start, lane);
            T first = Load<T>(ref x, 0);
            T sum = default;
            for (nint i = 0; i < weights.Length; i++)
            {
                sum += Load<T>(ref x, i * Lanes.Count) - first;
            }

            T mean = MultiplyAdd(sum, Broadcast<T>(1f / weights.Length), first);
            T factor = Broadcast<T>(0) - Load<T>(ref _emphasis.Start, lane);
            T previous = first - mean;
            for (int i = 0; i < weights.Length; i++)
            {
                T current = Load<T>(ref x, i * Lanes.Count) - mean;
                T emphasised = MultiplyAdd(previous, factor, current);
                T windowed = emphasised * Broadcast<T>(weights[i]);
                windowed.Store(ref x, i * Lanes.Count);
                previous = current;
            }
        }
    }
}
