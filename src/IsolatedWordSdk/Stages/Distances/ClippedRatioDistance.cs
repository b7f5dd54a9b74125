using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Distances;

/// <summary>
/// Pan, Soong and Rabiner's distance: min(likelihood ratio, clip) + α f(ΔE), with energies in decibels under each
/// word's peak.
/// </summary>
/// <remarks>
/// f is 0 up to the tolerance, then |ΔE| − tolerance + offset, and never above the cap. Not symmetric. Thread-safe.
/// </remarks>
public sealed record ClippedRatioDistance : IFrameDistance, ICompoundDistance
{
    /// <summary>The most that the spectral part can be. The default is 2.5.</summary>
    public double Clip
    {
        get;
        init => field = Guard.InRange(value, 0.01, 1e6);
    } = 2.5;

    /// <summary>α, the weight of a decibel. The default is 0.1.</summary>
    public double EnergyWeight
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    } = 0.1;

    /// <summary>The difference in decibels that costs nothing. The default is 6.</summary>
    public double EnergyTolerance
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    } = 6;

    /// <summary>
    /// The jump at the tolerance: 0, the default, for the paper's smooth offset, or 6 for its discontinuous one.
    /// </summary>
    public double EnergyOffset
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    }

    /// <summary>The most that f can be. The default is 20.</summary>
    public double EnergyCap
    {
        get;
        init => field = Guard.InRange(value, 0, 200);
    } = 20;

    /// <inheritdoc/>
    public float Measure(ReadOnlySpan<float> test, ReadOnlySpan<float> reference) =>
        Metric.MeasureOnce(this, test, reference);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => LpcDistance.FindProblems("clipped ratio", format);

    /// <summary>Writes the likelihood ratio's centroid, at the frames' mean energy in decibels.</summary>
    public void FindCentroid(FeatureSequence frames, Span<float> centroid) => Centroids.MeanModel(frames, centroid);

    KernelDistance[] ICompoundDistance.GetTerms() => [new SpectralTerm((float)Clip), new EnergyTerm(this)];

    private sealed record SpectralTerm(float Clip) : LpcDistance
    {
        private protected override string Name => "clipped ratio";

        protected internal override void Finish(Span<float> values) =>
            Elementwise.Ramp(values, threshold: 1, scale: 1, offset: -1, Clip);
    }

    private sealed record EnergyTerm(ClippedRatioDistance Settings) : KernelDistance
    {
        protected internal override DistanceKernel Kernel => DistanceKernel.AbsoluteSum;

        protected internal override int GetPreparedLength(int dimension) => 1;

        protected internal override void PrepareTest(ReadOnlySpan<float> frame, Span<float> prepared) =>
            prepared[0] = Decibels.FromPower(frame[0]);

        protected internal override void Finish(Span<float> values)
        {
            float weight = (float)Settings.EnergyWeight;
            float tolerance = (float)Settings.EnergyTolerance;
            float offset = weight * ((float)Settings.EnergyOffset - tolerance);
            float most = weight * (float)Settings.EnergyCap;
            Elementwise.Ramp(values, threshold: tolerance, scale: weight, offset, most);
        }
    }
}
