using System.Collections.Concurrent;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Alignment;

/// <summary>Which moves a warping path may make.</summary>
public enum SlopeConstraint
{
    /// <summary>Sakoe and Chiba's P = 0: any number of steps along either sequence.</summary>
    None,

    /// <summary>P = ½: slopes from ⅓ to 3.</summary>
    Half,

    /// <summary>P = 1: slopes from ½ to 2.</summary>
    One,

    /// <summary>P = 2: slopes from ⅔ to 1½.</summary>
    Two,

    /// <summary>
    /// Itakura's: each test frame advances the reference by 0, 1 or 2 frames, and never by 0 twice running.
    /// </summary>
    Itakura,

    /// <summary>Each test frame stays on its reference frame or moves to the next, as in a left-to-right HMM.</summary>
    LeftToRight,
}

/// <summary>
/// How much a step of Δi test frames and Δj reference frames counts, and what the total is divided by.
/// </summary>
public enum StepWeighting
{
    /// <summary>Type c: Δi + Δj, over I + J.</summary>
    Symmetric,

    /// <summary>Type a: Δi, over I.</summary>
    Test,

    /// <summary>Type b: Δj, over J.</summary>
    Reference,

    /// <summary>Type d: max(Δi, Δj). The sum of these depends on the path, so max(I, J) stands in for it.</summary>
    Larger,
}

/// <summary>The moves of a warping path, their weights and the normaliser. Immutable.</summary>
public sealed record StepPattern
{
    private static readonly ConcurrentDictionary<StepPattern, Move[]> MoveTables = new();

    /// <summary>Itakura's constraint, in which every test frame counts once.</summary>
    public static StepPattern Itakura { get; } =
        new() { Slope = SlopeConstraint.Itakura, Weighting = StepWeighting.Test };

    /// <summary>The moves. The default is no constraint.</summary>
    public SlopeConstraint Slope
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>The weights. The default is symmetric.</summary>
    public StepWeighting Weighting
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// Whether the steps of a move share its weight evenly, so that no frame is skipped for free. The default is false.
    /// </summary>
    /// <remarks>True gives Sakoe and Chiba's own asymmetric forms; false gives those of Mwangi's table 3.1.</remarks>
    public bool AverageWeights { get; init; }

    internal Move[] Moves => MoveTables.GetOrAdd(this, static pattern => pattern.ListMoves());

    /// <summary>The weight of the first cell of a path, which counts as a diagonal step.</summary>
    internal float FirstWeight => WeightOf(Step.Diagonal);

    /// <summary>Creates Sakoe and Chiba's symmetric form.</summary>
    /// <param name="slope">Their P: 0, 0.5, 1 or 2.</param>
    public static StepPattern Symmetric(double slope = 0) => new() { Slope = ToConstraint(slope) };

    /// <summary>Creates Sakoe and Chiba's asymmetric form, in which every test frame counts once.</summary>
    /// <param name="slope">Their P: 0, 0.5, 1 or 2.</param>
    public static StepPattern Asymmetric(double slope = 0) =>
        new()
        {
            Slope = ToConstraint(slope),
            Weighting = StepWeighting.Test,
            AverageWeights = true,
        };

    internal int Normalizer(int rows, int columns) => (int)WeightOf(new Step(rows, columns));

    private static SlopeConstraint ToConstraint(double slope) =>
        slope switch
        {
            0 => SlopeConstraint.None,
            0.5 => SlopeConstraint.Half,
            1 => SlopeConstraint.One,
            2 => SlopeConstraint.Two,
            _ => throw new ArgumentOutOfRangeException(
                nameof(slope),
                slope,
                "The slope constraint P must be 0, 0.5, 1 or 2."
            ),
        };

    /// <summary>Each move as its steps in time order. The diagonal is first, so that it wins ties.</summary>
    private static Step[][] StepsOf(SlopeConstraint slope)
    {
        Step both = Step.Diagonal;
        var test = new Step(Rows: 1, Columns: 0);
        var reference = new Step(Rows: 0, Columns: 1);
        var skip = new Step(Rows: 1, Columns: 2);
        return slope switch
        {
            SlopeConstraint.None =>
            [
                [both],
                [test],
                [reference],
            ],
            SlopeConstraint.Half =>
            [
                [both],
                [both, test],
                [both, reference],
                [both, test, test],
                [both, reference, reference],
            ],
            SlopeConstraint.One =>
            [
                [both],
                [both, test],
                [both, reference],
            ],
            SlopeConstraint.Two =>
            [
                [both],
                [both, both, test],
                [both, both, reference],
            ],
            SlopeConstraint.Itakura =>
            [
                [both],
                [skip],
                [both, test],
                [skip, test],
            ],
            _ =>
            [
                [both],
                [test],
            ],
        };
    }

    private Move[] ListMoves() => Array.ConvertAll(StepsOf(Slope), ToMove);

    private float WeightOf(Step step) =>
        Weighting switch
        {
            StepWeighting.Symmetric => step.Rows + step.Columns,
            StepWeighting.Test => step.Rows,
            StepWeighting.Reference => step.Columns,
            _ => Math.Max(step.Rows, step.Columns),
        };

    private Move ToMove(Step[] steps)
    {
        var cells = new MoveCell[steps.Length];
        int rows = 0;
        int columns = 0;
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            float weight = AverageWeights ? steps.Average(WeightOf) : WeightOf(steps[i]);
            cells[i] = new MoveCell(rows, columns, weight);
            rows += steps[i].Rows;
            columns += steps[i].Columns;
        }

        return new Move(rows, columns, cells);
    }

    private readonly record struct Step(int Rows, int Columns)
    {
        public static Step Diagonal => new(1, 1);
    }
}
