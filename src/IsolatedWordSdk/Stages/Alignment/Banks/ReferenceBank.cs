using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>
/// Many references, to be aligned with a test that is given as <typeparamref name="TTest"/>. Thread-safe.
/// </summary>
internal interface IReferenceBank<in TTest>
{
    /// <inheritdoc cref="ReferenceBank.Align"/>
    void Align(TTest test, ReadOnlySpan<bool> wanted, Span<float> costs);
}

/// <summary>
/// Many reference sequences, made ready by <see cref="IAligner.CreateBank"/>. Immutable and thread-safe.
/// </summary>
public abstract class ReferenceBank : IReferenceBank<FeatureSequence>
{
    private readonly int _dimension;

    /// <summary>Creates a bank of these references, which it checks but does not keep.</summary>
    /// <exception cref="ArgumentException">
    /// There is no reference, or one is empty or has frames of another size.
    /// </exception>
    protected ReferenceBank(IReadOnlyList<FeatureSequence> references)
    {
        ArgumentNullException.ThrowIfNull(references);
        Count = references.Count;
        _dimension = Count == 0 ? 0 : references[0].Dimension;
        if (Count == 0 || references.Any(reference => reference.Count == 0 || reference.Dimension != _dimension))
        {
            throw new ArgumentException(
                "Give at least one reference, and frames of one size in each.",
                nameof(references)
            );
        }
    }

    /// <summary>How many references there are.</summary>
    public int Count { get; }

    /// <summary>Writes the cost of aligning a test with each wanted reference, and infinity for the others.</summary>
    /// <param name="test">One frame or more.</param>
    /// <param name="wanted">For each reference, whether its cost is needed.</param>
    /// <param name="costs">Room for a cost for each reference.</param>
    /// <exception cref="ArgumentException">
    /// The test is not like the references, or a span has another length than <see cref="Count"/>.
    /// </exception>
    public void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        if (test.Count == 0 || test.Dimension != _dimension)
        {
            throw new ArgumentException(
                $"The test has {test.Count} frames of {test.Dimension} values. Give one or more of {_dimension}.",
                nameof(test)
            );
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(wanted.Length, Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(costs.Length, Count);
        AlignChecked(test, wanted, costs);
    }

    /// <summary>The cost of aligning <paramref name="test"/> with every reference.</summary>
    internal float[] AlignAll(FeatureSequence test)
    {
        float[] costs = new float[Count];
        using var all = new Flags(Count, true);
        Align(test, all.Span, costs);
        return costs;
    }

    /// <summary>
    /// As <see cref="Align"/>, but a cost above the limit may be infinity. <paramref name="tighten"/> is told which
    /// costs are written, and returns the new limit.
    /// </summary>
    internal virtual void AlignWithin(
        FeatureSequence test,
        ReadOnlySpan<bool> wanted,
        Span<float> costs,
        Func<int[], float> tighten
    ) => Align(test, wanted, costs);

    /// <summary>Does the work of <see cref="Align"/>, which has checked the arguments.</summary>
    protected abstract void AlignChecked(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs);
}
