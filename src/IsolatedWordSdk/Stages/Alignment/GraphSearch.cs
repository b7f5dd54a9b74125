using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>How <see cref="GraphSearch"/> guesses the cost of the test frames that a path has still to cover.</summary>
public enum PathEstimator
{
    /// <summary>
    /// Each costs <see cref="GraphSearch.LeastDistance"/>. If no distance is smaller, the result equals DTW's.
    /// </summary>
    Constant,

    /// <summary>
    /// Each costs what the path's frames have cost so far. It computes far fewer distances, but can miss the best path.
    /// </summary>
    Adaptive,
}

/// <summary>
/// Brown and Rabiner's ordered graph search: a best-first alignment that computes only the distances it needs.
/// </summary>
/// <remarks>
/// <see cref="DistanceGrid.DistancesComputed"/> tells how many those were. Immutable and thread-safe.
/// </remarks>
public sealed record GraphSearch : IAligner
{
    [ThreadStatic]
    private static PriorityQueue<Node, float>? t_open;

    /// <summary>The moves, which must weigh by the test frames. The default is asymmetric with P = 1.</summary>
    public StepPattern Steps
    {
        get;
        init => field = Guard.NotNull(value);
    } = StepPattern.Asymmetric(slope: 1);

    /// <summary>The region that the path keeps to. The default is the whole grid.</summary>
    public WarpWindow Window
    {
        get;
        init => field = Guard.NotNull(value);
    } = WarpWindow.None;

    /// <summary>The estimator. The default is the constant one.</summary>
    public PathEstimator Estimator
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>The constant estimator's cost for a frame. The default, 0, is always admissible.</summary>
    public double LeastDistance
    {
        get;
        init => field = Guard.InRange(value, 0, 1e9);
    }

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems()
    {
        if (Steps.Weighting != StepWeighting.Test)
        {
            yield return "Graph search estimates by the test frames that are left, "
                + $"so it cannot use {Steps.Weighting} weights. Use StepPattern.Asymmetric or Itakura.";
        }
    }

    /// <inheritdoc/>
    public Warp Align(DistanceGrid grid, bool withPath = false)
    {
        ArgumentNullException.ThrowIfNull(grid);
        Problems.ThrowIfAny(FindProblems());
        if (grid.Rows == 0 || grid.Columns == 0 || !IsInside(0, 0, grid))
        {
            return Warp.NoPath;
        }

        using var totals = new Scratch(grid.Rows * grid.Columns);
        Search(grid, totals.Span);
        var warp = new Warp(totals.Span[^1] / grid.Rows);
        return withPath && warp.HasPath ? warp with { Path = new Dtw(Steps).TraceBack(grid, totals.Span) } : warp;
    }

    /// <summary>
    /// Writes the least cost of reaching each cell that the search opens, and infinity for the others.
    /// </summary>
    private void Search(DistanceGrid grid, Span<float> totals)
    {
        totals.Fill(float.PositiveInfinity);
        totals[0] = grid[0, 0];
        PriorityQueue<Node, float> open = t_open ??= new();
        open.Clear();
        open.Enqueue(new Node(Cell: 0, totals[0]), priority: 0);

        Move[] moves = Steps.Moves;
        int goal = totals.Length - 1;
        while (open.TryDequeue(out Node node, out _) && node.Cell != goal)
        {
            // A cheaper way into a cell reopens it, and leaves its older entry to be skipped here.
            if (node.Cost != totals[node.Cell])
            {
                continue;
            }

            (int fromRow, int fromColumn) = Math.DivRem(node.Cell, grid.Columns);
            foreach (Move move in moves)
            {
                int row = fromRow + move.Rows;
                int column = fromColumn + move.Columns;
                if (!IsInside(row, column, grid))
                {
                    continue;
                }

                int cell = row * grid.Columns + column;
                float cost = node.Cost + move.CostInto(row, column, grid);
                if (cost < totals[cell])
                {
                    totals[cell] = cost;
                    open.Enqueue(new Node(cell, cost), cost + EstimateRest(cost, row, grid.Rows));
                }
            }
        }
    }

    private float EstimateRest(float costSoFar, int row, int rows)
    {
        float ofFrame = Estimator == PathEstimator.Adaptive ? costSoFar / (row + 1) : (float)LeastDistance;
        return (rows - 1 - row) * ofFrame;
    }

    private bool IsInside(int row, int column, DistanceGrid grid)
    {
        if (row >= grid.Rows)
        {
            return false;
        }

        (int start, int end) = Window.ColumnsOf(row, grid.Rows, grid.Columns);
        return column >= start && column < end;
    }

    private readonly record struct Node(int Cell, float Cost);
}
