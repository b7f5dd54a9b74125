using System.Numerics.Tensors;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>1 − cos θ. A frame of zeros has no direction, and is at distance 1 from everything.</summary>
internal sealed record CosineDistance : KernelDistance
{
    /// <summary>A shorter frame counts as zeros, since its squares are lost to underflow.</summary>
    private const float LeastNorm = 1e-18f;

    protected internal override DistanceKernel Kernel => DistanceKernel.DotProduct;

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.MeanDirection(frames, centroid);

    protected internal override void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        float norm = TensorPrimitives.Norm(frame);
        float scale = norm > LeastNorm ? 1 / norm : 0;
        TensorPrimitives.Multiply(frame, scale, prepared);
    }

    protected internal override void Finish(Span<float> values) =>
        Elementwise.Affine(values, scale: -1, offset: 1, least: 0);
}

/// <summary>√Σ (a − b)².</summary>
internal sealed record EuclideanDistance : KernelDistance
{
    protected internal override DistanceKernel Kernel => DistanceKernel.SquaredSum;

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.GeometricMedian(frames, centroid);

    protected internal override void Finish(Span<float> values) => Elementwise.Root(values, scale: 1);
}

/// <summary>Σ (a − b)².</summary>
internal sealed record SquaredEuclideanDistance : KernelDistance
{
    protected internal override DistanceKernel Kernel => DistanceKernel.SquaredSum;
}

/// <summary>Σ |a − b|.</summary>
internal sealed record AbsoluteDistance : KernelDistance
{
    protected internal override DistanceKernel Kernel => DistanceKernel.AbsoluteSum;

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.Median(frames, centroid);
}

/// <summary>
/// √(2 Σ (c − c′)²): by Parseval's theorem, the L2 log-spectral distance between the smoothed spectra.
/// </summary>
internal sealed record CepstralDistance : KernelDistance
{
    protected internal override DistanceKernel Kernel => DistanceKernel.SquaredSum;

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.GeometricMedian(frames, centroid);

    public override IEnumerable<string> FindProblems(FeatureFormat format)
    {
        if (format.Kind == FeatureKind.Cepstrum)
        {
            return [];
        }

        string problem =
            $"The cepstral distance compares cepstra, but the front end's frames are of the kind {format.Kind}. "
            + "Use a cepstral front end, or another distance.";
        return [problem];
    }

    protected internal override void Finish(Span<float> values) => Elementwise.Root(values, scale: 2);
}
