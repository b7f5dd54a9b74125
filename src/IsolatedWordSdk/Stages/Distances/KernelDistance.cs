using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Distances;

/// <summary>The sum that a vector kernel takes over two prepared frames.</summary>
public enum DistanceKernel
{
    /// <summary>Σ ab.</summary>
    DotProduct,

    /// <summary>Σ |a − b|.</summary>
    AbsoluteSum,

    /// <summary>Σ (a − b)².</summary>
    SquaredSum,

    /// <summary>max |a − b|.</summary>
    LargestDifference,
}

/// <summary>
/// A distance in three steps: prepare each frame once, run a vector kernel on each pair, and finish its result.
/// </summary>
/// <remarks>Any distance that can be put this way runs as fast as the built-in ones, under every matcher.</remarks>
public abstract record KernelDistance : IFrameDistance
{
    /// <summary>The kernel that compares two prepared frames.</summary>
    protected internal abstract DistanceKernel Kernel { get; }

    /// <inheritdoc/>
    public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference) =>
        Metric.MeasureOnce(this, test, reference);

    /// <inheritdoc/>
    public virtual IEnumerable<string> FindProblems(FeatureFormat format) => [];

    /// <inheritdoc/>
    public virtual void FindCentroid(FeatureSequence frames, Span<float> centroid) => Centroids.Mean(frames, centroid);

    /// <summary>Returns how many values a prepared frame has. By default, as many as the frame.</summary>
    protected internal virtual int GetPreparedLength(int dimension) => dimension;

    /// <summary>Prepares a frame of the unknown word. By default, copies it.</summary>
    protected internal virtual void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared) =>
        frame.CopyTo(prepared);

    /// <summary>Prepares a frame of a template or a codeword. By default, as a test frame.</summary>
    protected internal virtual void PrepareReference(ReadOnlySpan<float> frame, Span<float> prepared) =>
        PrepareTest(frame, prepared);

    /// <summary>Turns many results of the kernel into distances, in place. By default, leaves them.</summary>
    protected internal virtual void Finish(Span<float> values) { }
}
