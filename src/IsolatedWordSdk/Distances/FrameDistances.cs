namespace IsolatedWordSdk.Distances;

/// <summary>The built-in distances that have no settings. All are thread-safe.</summary>
public static class FrameDistances
{
    /// <summary>1 − cos θ, from 0 to 2: compares the shape of two frames and ignores their size.</summary>
    public static IFrameDistance Cosine { get; } = new CosineDistance();

    /// <summary>√Σ (a − b)².</summary>
    public static IFrameDistance Euclidean { get; } = new EuclideanDistance();

    /// <summary>The absolute norm, Σ |a − b|.</summary>
    public static IFrameDistance Absolute { get; } = new AbsoluteDistance();
}
