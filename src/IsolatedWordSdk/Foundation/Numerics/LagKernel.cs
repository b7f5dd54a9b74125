using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Compares 16 frames with delayed copies of themselves: [sample][lane] in, [lag][lane] out.</summary>
/// <remarks>
/// With a dot product this is the autocorrelation, and with an absolute sum the magnitude difference function. Each lag
/// folds <paramref name="terms"/> pairs, so the frames must be that much longer than the last lag, rounded up to four.
/// </remarks>
internal readonly ref struct LagKernel<TOperator>(ReadOnlySpan<float> frames, int terms, Span<float> results) : IKernel
    where TOperator : struct, IPairOperator
{
    private const int Step = Lanes.Count;

    /// <summary>The results of the four lags that are computed together.</summary>
    private const int Block = 4 * Step;

    private readonly ref float _frames = ref Lanes.Start(frames, (terms - 1) * Step + results.Length);
    private readonly ref float _results = ref Lanes.Start(results, (results.Length + Block - 1) / Block * Block);
    private readonly int _length = results.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        nint end = terms * Step;
        for (nint lag = 0; lag < _length; lag += Block)
        {
            for (nint lane = 0; lane < Step; lane += T.Count)
            {
                // Four lags share a sliding window of samples, so each step loads only two.
                ref float x = ref Unsafe.Add(ref _frames, lane);
                ref float delayed = ref Unsafe.Add(ref x, lag);
                T sum0 = default;
                T sum1 = default;
                T sum2 = default;
                T sum3 = default;
                T y0 = T.Load(ref delayed, 0);
                T y1 = T.Load(ref delayed, Step);
                T y2 = T.Load(ref delayed, 2 * Step);
                for (nint i = 0; i < end; i += Step)
                {
                    T sample = T.Load(ref x, i);
                    T y3 = T.Load(ref delayed, i + 3 * Step);
                    TOperator.Fold(ref sum0, sample, y0);
                    TOperator.Fold(ref sum1, sample, y1);
                    TOperator.Fold(ref sum2, sample, y2);
                    TOperator.Fold(ref sum3, sample, y3);
                    y0 = y1;
                    y1 = y2;
                    y2 = y3;
                }

                sum0.Store(ref _results, lag + lane);
                sum1.Store(ref _results, lag + lane + Step);
                sum2.Store(ref _results, lag + lane + 2 * Step);
                sum3.Store(ref _results, lag + lane + 3 * Step);
            }
        }
    }
}
