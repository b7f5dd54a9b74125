using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>The distances from prepared test frames to references that lie in lanes.</summary>
internal readonly struct MeasuredCosts(Metric metric, ReadOnlyMemory<float> tests, PackedVectors frames) : ILocalCosts
{
    public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
    {
        ReadOnlySpan<float> own = tests.Span.Slice(firstRow * metric.Width, rows * metric.Width);
        metric.MeasureAll(own, frames.Slice(firstColumn, columns), costs, stride);
    }
}
