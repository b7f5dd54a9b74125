using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Alignment;

/// <summary>Many reference sequences, made ready for one aligner. Thread-safe.</summary>
internal abstract class ReferenceBank
{
    public abstract int Count { get; }

    /// <summary>DTW gets the lane kernels; any other aligner is called for each reference.</summary>
    public static ReferenceBank Create(IAligner aligner, Metric metric, IReadOnlyList<FeatureSequence> references) =>
        aligner is Dtw dtw ? new LaneBank(dtw, metric, references) : new PlainBank(aligner, metric, references);

    /// <summary>Writes the cost of aligning <paramref name="test"/> with each wanted reference, and infinity for the others.</summary>
    public abstract void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs);

    /// <summary>As <see cref="Align"/>, but a cost above the limit may be infinity. <paramref name="tighten"/> is told which costs are written, and returns the new limit.</summary>
    public virtual void AlignWithin(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs, Func<int[], float> tighten) => Align(test, wanted, costs);

    /// <summary>The cost of aligning <paramref name="test"/> with every reference.</summary>
    public float[] AlignAll(FeatureSequence test)
    {
        float[] costs = new float[Count];
        Align(test, [.. costs.Select(_ => true)], costs);
        return costs;
    }
}
