using System.Collections.Immutable;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Dynamic time warping. Its steps, window and endpoint slack combine freely.</summary>
/// <remarks>Immutable and thread-safe.</remarks>
public sealed record Dtw : IAligner
{
    /// <summary>Symmetric DTW with no constraint, which always finds a path.</summary>
    public Dtw()
    {
    }

    /// <summary>DTW with the given steps, and no window unless one is given.</summary>
    public Dtw(StepPattern steps, WarpWindow? window = null) => (Steps, Window) = (steps, window ?? WarpWindow.None);

    /// <summary>The moves and their weights. The default is symmetric with no slope constraint.</summary>
    public StepPattern Steps { get; init => field = Guard.NotNull(value); } = new();

    /// <summary>The region that the path keeps to. The default is the whole grid.</summary>
    public WarpWindow Window { get; init => field = Guard.NotNull(value); } = WarpWindow.None;

    /// <summary>How many test frames the path may leave out at each end, at no cost. The default is 0.</summary>
    public int TestSlack { get; init => field = Guard.InRange(value, 0, 10_000); }

    /// <summary>How many reference frames the path may leave out at each end, at no cost. The default is 0.</summary>
    public int ReferenceSlack { get; init => field = Guard.InRange(value, 0, 10_000); }

    /// <inheritdoc/>
    public Warp Align(DistanceGrid grid, bool withPath = false)
    {
        ArgumentNullException.ThrowIfNull(grid);
        if (grid.Rows == 0 || grid.Columns == 0)
        {
            return Warp.NoPath;
        }

        using var totals = new Scratch(withPath ? grid.Rows * grid.Columns : 0);
        float cost = 0;
        WarpEngine.Run(this, new OneGrid(grid.ComputeAll(), grid.Columns), grid.Rows, [grid.Columns], new Span<float>(ref cost), totals.Span);
        return withPath && float.IsFinite(cost) ? new Warp(cost) { Path = TraceBack(grid, totals.Span) } : new Warp(cost);
    }

    /// <summary>Whether a path may begin in this cell.</summary>
    internal bool IsStart(int row, int column) => (column == 0 && row <= TestSlack) || (row == 0 && column <= ReferenceSlack);

    /// <summary>Whether a path may end in this cell.</summary>
    internal bool IsEnd(int row, int column, int rows, int columns) => IsStart(rows - 1 - row, columns - 1 - column);

    /// <summary>The path that led to the accumulated costs, which lie as [row][column].</summary>
    internal ImmutableArray<FramePair> TraceBack(DistanceGrid grid, ReadOnlySpan<float> totals)
    {
        int last = totals.Length - 1;
        for (int cell = last; cell >= 0; cell--)
        {
            last = totals[cell] < totals[last] && IsEnd(cell / grid.Columns, cell % grid.Columns, grid.Rows, grid.Columns) ? cell : last;
        }

        var path = ImmutableArray.CreateBuilder<FramePair>();
        (int row, int column) = Math.DivRem(last, grid.Columns);
        while (BestMoveInto(row, column, grid, totals) is { } move)
        {
            for (int i = move.Cells.Length - 1; i >= 0; i--)
            {
                path.Add(new FramePair(row - move.Cells[i].Rows, column - move.Cells[i].Columns));
            }

            (row, column) = (row - move.Rows, column - move.Columns);
        }

        path.Add(new FramePair(row, column));
        path.Reverse();
        return path.DrainToImmutable();
    }

    /// <summary>The cheapest move into a cell, or null if starting there is cheapest.</summary>
    private Move? BestMoveInto(int row, int column, DistanceGrid grid, ReadOnlySpan<float> totals)
    {
        Move? best = null;
        float least = IsStart(row, column) ? Steps.FirstWeight * grid[row, column] : float.PositiveInfinity;
        foreach (Move move in Steps.Moves)
        {
            if (row >= move.Rows && column >= move.Columns && totals[(row - move.Rows) * grid.Columns + column - move.Columns] is float from and < float.PositiveInfinity)
            {
                float total = from + move.CostInto(row, column, grid);
                (least, best) = total < least ? (total, move) : (least, best);
            }
        }

        return best;
    }

    /// <summary>A single grid, in the first lane.</summary>
    private readonly ref struct OneGrid(ReadOnlySpan<float> cells, int width) : ILocalCosts
    {
        private readonly ReadOnlySpan<float> _cells = cells;

        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int row = 0; row < rows; row++)
            {
                Lanes.Scatter(_cells.Slice((firstRow + row) * width + firstColumn, columns), costs[(row * stride)..], lane: 0);
            }
        }
    }
}
