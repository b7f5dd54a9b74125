using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>
/// DTW with no slope constraint, window or slack: the common case, with the results of <see cref="WarpEngine"/> in a
/// fraction of its passes.
/// </summary>
internal static class FreeWarp
{
    public static bool Suits(Dtw dtw) =>
        dtw is { Steps.Slope: SlopeConstraint.None, Window.Kind: WindowKind.None, TestSlack: 0, ReferenceSlack: 0 };

    /// <summary>
    /// As <see cref="WarpEngine.Run"/>, but gives up with infinities once every lane must cost more than
    /// <paramref name="limit"/>.
    /// </summary>
    /// <remarks>
    /// Every path crosses every row and no distance is negative, so the least total of a row is a lower bound.
    /// </remarks>
    public static void Run<TSource>(
        StepPattern steps,
        TSource source,
        int rows,
        ReadOnlySpan<int> lengths,
        Span<float> results,
        float limit
    )
        where TSource : struct, ILocalCosts
    {
        int columns = TensorPrimitives.Max(lengths);
        int stride = columns * Lanes.Count;
        using var memory = new Scratch((SweepKernel.Rows + 1) * stride);
        Span<float> totals = memory.Span[..stride];
        Span<float> costs = memory.Span[stride..];
        Span<float> least = stackalloc float[Lanes.Count];
        totals.Fill(float.PositiveInfinity);

        var weights = new SweepWeights(steps.Normalizer(1, 1), steps.Normalizer(1, 0), steps.Normalizer(0, 1));
        for (int row = 0; row < rows; row += SweepKernel.Rows)
        {
            int count = Math.Min(SweepKernel.Rows, rows - row);
            source.Fill(row, count, 0, columns, costs, stride);
            float corner = row == 0 ? 0 : float.PositiveInfinity;
            Lanes.Run(new SweepKernel(totals, costs, count, corner, weights, least));

            bool isHopeless =
                limit < float.PositiveInfinity
                && Elementwise.Least(least[..lengths.Length]) / steps.Normalizer(rows, columns) > limit;
            if (isHopeless)
            {
                results[..lengths.Length].Fill(float.PositiveInfinity);
                return;
            }
        }

        for (int lane = 0; lane < lengths.Length; lane++)
        {
            results[lane] = totals[(lengths[lane] - 1) * Lanes.Count + lane] / steps.Normalizer(rows, lengths[lane]);
        }
    }
}
