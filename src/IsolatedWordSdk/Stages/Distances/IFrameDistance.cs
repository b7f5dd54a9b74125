using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Distances;

/// <summary>Measures how unlike two frames are.</summary>
/// <remarks>
/// Implementing <see cref="Measure"/> is enough. To run on the vector kernels, derive from
/// <see cref="KernelDistance"/>.
/// </remarks>
public interface IFrameDistance : IStage
{
    /// <summary>
    /// Returns a finite distance that is 0 for equal frames and never negative. It need not be symmetric.
    /// </summary>
    float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference);

    /// <summary>Returns a sentence for each reason why such frames cannot be compared.</summary>
    IEnumerable<string> FindProblems(FeatureFormat format) => [];

    /// <summary>
    /// Writes the reference with the least total distance from one or more frames, for codebooks. The default is their
    /// mean.
    /// </summary>
    void FindCentroid(FeatureSequence frames, Span<float> centroid) => Centroids.Mean(frames, centroid);
}
