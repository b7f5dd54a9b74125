using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>
/// A distance between all-pole models. By default its kernel gives the ratio aᵀRa / σ², where R and σ² belong to the
/// test frame.
/// </summary>
internal abstract record LpcDistance : KernelDistance
{
    protected internal override DistanceKernel Kernel => DistanceKernel.DotProduct;

    private protected abstract string Name { get; }

    public static IEnumerable<string> FindProblems(string name, FeatureFormat format)
    {
        if (format is { Kind: FeatureKind.Autocorrelation, Dimension: > 1 and <= Lpc.HighestOrder + 1 })
        {
            return [];
        }

        string problem =
            $"The {name} distance compares all-pole models, but the front end's frames are of the kind {format.Kind}. "
            + "Use an LPC front end in its autocorrelation form, or another distance.";
        return [problem];
    }

    public override IEnumerable<string> FindProblems(FeatureFormat format) => FindProblems(Name, format);

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) =>
        Centroids.MeanModel(frames, centroid);

    protected internal override void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        double error = Lpc.Solve(frame, stackalloc double[frame.Length - 1]);
        for (int i = 0; i < frame.Length; i++)
        {
            prepared[i] = (float)(frame[i] / error);
        }
    }

    protected internal override void PrepareReference(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        Span<double> predictor = stackalloc double[frame.Length - 1];
        Lpc.Solve(frame, predictor);
        Lpc.ToInverseFilterSpectrum(predictor, prepared);
    }
}

/// <summary>aᵀRa / σ² − 1.</summary>
internal sealed record LikelihoodRatioDistance : LpcDistance
{
    private protected override string Name => "likelihood ratio";

    protected internal override void Finish(Span<float> values) =>
        Elementwise.Affine(values, scale: 1, offset: -1, least: 0);
}

/// <summary>ln(aᵀRa / σ²).</summary>
internal sealed record ItakuraDistance : LpcDistance
{
    private protected override string Name => "Itakura";

    protected internal override void Finish(Span<float> values) => Elementwise.Log(values, offset: 0, least: 1);
}

/// <summary>
/// aᵀRa / G² + ln G² − ln σ² − 1, where G is the reference's gain. The logarithms ride along as two more values.
/// </summary>
internal sealed record ItakuraSaitoDistance : LpcDistance
{
    private protected override string Name => "Itakura-Saito";

    public override void FindCentroid(FeatureSequence frames, Span<float> centroid) => Centroids.Mean(frames, centroid);

    protected internal override int GetPreparedLength(int dimension) => dimension + 2;

    protected internal override void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        double error = Lpc.Solve(frame, stackalloc double[frame.Length - 1]);
        frame.CopyTo(prepared);
        prepared[^2] = 1;
        prepared[^1] = (float)-Math.Log(error);
    }

    protected internal override void PrepareReference(ReadOnlySpan<float> frame, Span<float> prepared)
    {
        Span<double> predictor = stackalloc double[frame.Length - 1];
        double error = Lpc.Solve(frame, predictor);
        Lpc.ToInverseFilterSpectrum(predictor, prepared, 1 / error);
        prepared[^2] = (float)Math.Log(error);
        prepared[^1] = 1;
    }

    protected internal override void Finish(Span<float> values) =>
        Elementwise.Affine(values, scale: 1, offset: -1, least: 0);
}
