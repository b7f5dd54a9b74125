using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// Conditions 16 frames that lie as [sample][lane]: removes each one's mean, pre-emphasises it and windows it.
/// </summary>
/// <remarks>
/// A frame is treated alone, so the result does not depend on how a stream was cut. Each lane has its own emphasis.
/// </remarks>
internal readonly ref struct FramingKernel(Span<float> frames, float[] window, ReadOnlySpan<float> emphasis) : IKernel
{
    private readonly ref float _frames = ref Lanes.Start(frames, window.Length * Lanes.Count);
    private readonly ref float _emphasis = ref Lanes.Start(emphasis, Lanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        float[] weights = window;
        for (int lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            // Measuring from the first sample makes a constant signal exactly zero.
            ref float x = ref Unsafe.Add(ref _frames, lane);
            T first = T.Load(ref x, 0);
            T sum = default;
            for (nint i = 0; i < weights.Length; i++)
            {
                sum += T.Load(ref x, i * Lanes.Count) - first;
            }

            T mean = T.MultiplyAdd(sum, T.Broadcast(1f / weights.Length), first);
            T factor = T.Broadcast(0) - T.Load(ref _emphasis, lane);
            T previous = first - mean;
            for (int i = 0; i < weights.Length; i++)
            {
                T current = T.Load(ref x, i * Lanes.Count) - mean;
                T emphasised = T.MultiplyAdd(previous, factor, current);
                T windowed = emphasised * T.Broadcast(weights[i]);
                windowed.Store(ref x, i * Lanes.Count);
                previous = current;
            }
        }
    }
}
