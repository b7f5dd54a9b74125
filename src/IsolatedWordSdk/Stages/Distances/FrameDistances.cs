namespace IsolatedWordSdk.Distances;

/// <summary>The built-in distances that have no settings. All are thread-safe.</summary>
public static class FrameDistances
{
    /// <summary>
    /// The cosine distance, 1 − cos θ, from 0 to 2. It compares the shape of two frames and ignores their size.
    /// </summary>
    public static IFrameDistance Cosine { get; } = new CosineDistance();

    /// <summary>The Euclidean distance, √Σ (a − b)².</summary>
    public static IFrameDistance Euclidean { get; } = new EuclideanDistance();

    /// <summary>The squared distance, Σ (a − b)². It is the distortion of ordinary k-means.</summary>
    public static IFrameDistance SquaredEuclidean { get; } = new SquaredEuclideanDistance();

    /// <summary>The absolute norm, Σ |a − b|.</summary>
    public static IFrameDistance Absolute { get; } = new AbsoluteDistance();

    /// <summary>
    /// The distance between cepstra, √(2 Σ (c − c′)²), which approaches the L2 <see cref="LogSpectralDistance"/>.
    /// </summary>
    public static IFrameDistance Cepstral { get; } = new CepstralDistance();

    /// <summary>
    /// The Itakura-Saito distance between all-pole models, aᵀRa / G² + ln(G² / σ²) − 1, in which the gains count.
    /// </summary>
    /// <remarks>Not symmetric: R and σ² belong to the test frame, a and G to the reference.</remarks>
    public static IFrameDistance ItakuraSaito { get; } = new ItakuraSaitoDistance();

    /// <summary>The gain-optimised Itakura-Saito distance, ln(aᵀRa / σ²).</summary>
    /// <remarks>Zero for spectra of equal shape, and not symmetric: R and σ² belong to the test frame.</remarks>
    public static IFrameDistance Itakura { get; } = new ItakuraDistance();

    /// <summary>The gain-normalised Itakura-Saito distance, aᵀRa / σ² − 1.</summary>
    /// <remarks>Zero for spectra of equal shape, and not symmetric: R and σ² belong to the test frame.</remarks>
    public static IFrameDistance LikelihoodRatio { get; } = new LikelihoodRatioDistance();
}
