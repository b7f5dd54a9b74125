using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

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

    private readonly Operand _frames = new(frames, (terms - 1) * Step + results.Length);
    private readonly Operand _results = new(results, (results.Length + Block - 1) / Block * Block);
    private readonly int _length = results.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        nint end = terms * Step;
        for (nint lag = 0; lag < _length; lag += Block)
        {
            for (nint lane = 0; lane < Step; lane += Width<T>())
            {
                // Four lags share a sliding window of samples, so each step loads only two.
                ref float x = ref Unsafe.Add(ref _frames.Start, lane);
                ref float delayed = ref Unsafe.Add(ref x, lag);
                T sum0 = default;
                T sum1 = default;
                T sum2 = default;
                T sum3 = default;
                T y0 = Load<T>(ref delayed, 0);
                T y1 = Load<T>(ref delayed, Step);
                T y2 = Load<T>(ref delayed, 2 * Step);
                for (nint i = 0; i < end; i += Step)
                {
                    T sample = Load<T>(ref x, i);
                    T y3 = Load<T>(ref delayed, i + 3 * Step);
                    default(TOperator).Fold(ref sum0, sample, y0);
                    default(TOperator).Fold(ref sum1, sample, y1);
                    default(TOperator).Fold(ref sum2, sample, y2);
                    default(TOperator).Fold(ref sum3, sample, y3);
                    y0 = y1;
                    y1 = y2;
                    y2 = y3;
                }

                sum0.Store(ref _results.Start, lag + lane);
                sum1.Store(ref _results.Start, lag + lane + Step);
                sum2.Store(ref _results.Start, lag + lane + 2 * Step);
                sum3.Store(ref _results.Start, lag + lane + 3 * Step);
            }
        }
    }
}
