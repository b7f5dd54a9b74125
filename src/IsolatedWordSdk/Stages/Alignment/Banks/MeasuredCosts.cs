using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>The distances from prepared test frames to references that lie in lanes.</summary>
internal readonly ref struct MeasuredCosts(Metric metric, ReadOnlySpan<float> tests, PackedVectors frames) : ILocalCosts
{
    private readonly ReadOnlySpan<float> _tests = tests;

    public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
    {
        ReadOnlySpan<float> own = _tests.Slice(firstRow * metric.Width, rows * metric.Width);
        metric.MeasureAll(own, frames.Slice(firstColumn, columns), costs, stride);
    }
}
