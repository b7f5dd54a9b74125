using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>How the differences along a spectrum are summed up.</summary>
public enum SpectralNorm
{
    /// <summary>L2: their root mean square.</summary>
    RootMeanSquare,

    /// <summary>L1: their mean size.</summary>
    MeanAbsolute,

    /// <summary>L∞: the largest.</summary>
    Peak,
}

/// <summary>
/// A norm of ln P₁(ω) − ln P₂(ω) between the spectra of two all-pole models (Mwangi 5.43). Symmetric. Thread-safe.
/// </summary>
public sealed record LogSpectralDistance : KernelDistance
{
    /// <summary>The norm. The default is L2.</summary>
    public SpectralNorm Norm
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>At how many frequencies the spectra are compared. The default is 64.</summary>
    public int Points
    {
        get;
        init => field = Guard.InRange(value, 8, 1024);
    } = 64;

    /// <summary>Whether the models' gains count. The default is false.</summary>
    public bool IncludeGain { get; init; }

    /// <inheritdoc/>
    protected internal override DistanceKernel Kernel =>
        Norm switch
        {
            SpectralNorm.Peak => DistanceKernel.LargestDifference,
            SpectralNorm.MeanAbsolute => DistanceKernel.AbsoluteSum,
            _ => DistanceKernel.SquaredSum,
        };

    /// <inheritdoc/>
    public override IEnumerable<string> FindProblems(FeatureFormat format) =>
        LpcDistance.FindProblems("log-spectral", format);

    /// <summary>Writes the likelihood ratio's centroid, since the mean of log spectra is no all-pole model.</summary>
    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.MeanModel(frames, centroid);

    /// <inheritdoc/>
    protected internal override int GetPreparedLength(int dimension) => Points;

    /// <inheritdoc/>
    protected internal override void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        ModelSpectrum.Sample(frame, IncludeGain, prepared);
        Elementwise.Log(prepared, offset: 0, Decibels.Silence);
        if (Norm == SpectralNorm.MeanAbsolute)
        {
            TensorPrimitives.Divide(prepared, Points, prepared);
        }
    }

    /// <inheritdoc/>
    protected internal override void Finish(Span<float> values)
    {
        if (Norm == SpectralNorm.RootMeanSquare)
        {
            Elementwise.Root(values, 1f / Points);
        }
    }
}
