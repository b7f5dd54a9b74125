using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>How <see cref="GraphSearch"/> guesses the cost of the test frames that a path has still to cover.</summary>
public enum PathEstimator
{
    /// <summary>Each costs <see cref="GraphSearch.LeastDistance"/>. If no distance is smaller, the result equals DTW's.</summary>
    Constant,

    /// <summary>Each costs what the path's frames have cost so far. It computes far fewer distances, but can miss the best path.</summary>
    Adaptive,
}

/// <summary>Brown and Rabiner's ordered graph search: a best-first alignment that computes only the distances it needs.</summary>
/// <remarks><see cref="DistanceGrid.DistancesComputed"/> tells how many those were. Immutable and thread-safe.</remarks>
public sealed record GraphSearch : IAligner
{
    [ThreadStatic]
    private static PriorityQueue<(int Cell, float Cost), float>? t_open;

    /// <summary>The moves, which must weigh by the test frames. The default is asymmetric with P = 1.</summary>
    public StepPattern Steps { get; init => field = Guard.NotNull(value); } = StepPattern.Asymmetric(slope: 1);

    /// <summary>The region that the path keeps to. The default is the whole grid.</summary>
    public WarpWindow Window { get; init => field = Guard.NotNull(value); } = WarpWindow.None;

    /// <summary>The estimator. The default is the constant one.</summary>
    public PathEstimator Estimator { get; init => field = Guard.Defined(value); }

    /// <summary>The constant estimator's cost for a frame. The default, 0, is always admissible.</summary>
    public double LeastDistance { get; init => field = Guard.InRange(value, 0, 1e9); }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems() => Steps.Weighting == StepWeighting.Test
        ? []
        : [$"Graph search estimates by the test frames that are left, so it cannot use {Steps.Weighting} weights. Use StepPattern.Asymmetric or Itakura."];

    /// <inheritdoc/>
    public Warp Align(DistanceGrid grid, bool withPath = false)
    {
        ArgumentNullException.ThrowIfNull(grid);
        Problems.ThrowIfAny(FindProblems());
        if (grid.Rows == 0 || grid.Columns == 0 || !IsInside(0, 0, grid))
        {
            return Warp.NoPath;
        }

        using var memory = new Scratch(grid.Rows * grid.Columns);
        Span<float> totals = memory.Span;
        totals.Fill(float.PositiveInfinity);
        PriorityQueue<(int Cell, float Cost), float> open = t_open ??= new();
        open.Clear();
        open.Enqueue((0, totals[0] = grid[0, 0]), 0);
        Move[] moves = Steps.Moves;
        while (open.TryDequeue(out (int Cell, float Cost) node, out _) && node.Cell != totals.Length - 1)
        {
            // A cheaper way into a cell reopens it, and leaves its older entry to be skipped here.
            (int fromRow, int fromColumn) = Math.DivRem(node.Cell, grid.Columns);
            foreach (Move move in node.Cost == totals[node.Cell] ? moves : [])
            {
                (int row, int column) = (fromRow + move.Rows, fromColumn + move.Columns);
                if (IsInside(row, column, grid) && node.Cost + move.CostInto(row, column, grid) is float cost && cost < totals[row * grid.Columns + column])
                {
                    totals[row * grid.Columns + column] = cost;
                    open.Enqueue((row * grid.Columns + column, cost), cost + (grid.Rows - 1 - row) * (Estimator == PathEstimator.Adaptive ? cost / (row + 1) : (float)LeastDistance));
                }
            }
        }

        var warp = new Warp(totals[^1] / grid.Rows);
        return withPath && warp.HasPath ? warp with { Path = new Dtw(Steps).TraceBack(grid, totals) } : warp;
    }

    private bool IsInside(int row, int column, DistanceGrid grid) =>
        row < grid.Rows && Window.ColumnsOf(row, grid.Rows, grid.Columns) is (int start, int end) && column >= start && column < end;
}
