using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Alignment;

/// <summary>Finds the best way to pair the frames of two sequences.</summary>
public interface IAligner : IStage
{
    /// <summary>
    /// Aligns the test frames, which are the grid's rows, with the reference frames, which are its columns.
    /// </summary>
    /// <param name="grid">The distance between any two frames.</param>
    /// <param name="withPath">Whether the result should hold the path as well as its cost.</param>
    Warp Align(DistanceGrid grid, bool withPath = false);

    /// <summary>Returns a sentence for each pair of settings that cannot work together.</summary>
    IEnumerable<string> FindProblems() => [];

    /// <summary>Makes many references ready to be aligned with one test after another.</summary>
    /// <param name="references">One or more sequences from one front end, each of a frame or more.</param>
    /// <param name="distance">The distance between frames.</param>
    /// <remarks>The default prepares each frame once, and calls <see cref="Align"/> for each reference.</remarks>
    /// <exception cref="ArgumentException">
    /// There is no reference, or one is empty or has frames of another size.
    /// </exception>
    ReferenceBank CreateBank(IReadOnlyList<FeatureSequence> references, IFrameDistance distance) =>
        new GridBank(this, references, distance);

    /// <summary>The same for references that are strings of indices into a codebook.</summary>
    internal IReferenceBank<DistanceTable> CreateCodewordBank(int[][] references) =>
        new CodewordGridBank(this, references);

    /// <summary>What decides where this aligner finds no path at all.</summary>
    internal Dtw WithoutConstraints() => new();
}

/// <summary>A test frame and the reference frame paired with it, both counted from 0.</summary>
/// <param name="Test">The row of the grid.</param>
/// <param name="Reference">The column of the grid.</param>
public readonly record struct FramePair(int Test, int Reference);

/// <summary>The result of an alignment. Immutable.</summary>
/// <param name="Cost">The mean distance along the best path, or infinity if the constraints allow no path.</param>
public readonly record struct Warp(float Cost)
{
    /// <summary>The result when the constraints allow no path.</summary>
    public static Warp NoPath => new(float.PositiveInfinity);

    /// <summary>Whether the constraints allow a path.</summary>
    public bool HasPath => float.IsFinite(Cost);

    /// <summary>The cells of the path in time order. It is empty unless it was asked for and exists.</summary>
    public ImmutableArray<FramePair> Path
    {
        get => field.IsDefault ? [] : field;
        init;
    }
}
