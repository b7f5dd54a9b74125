using System.Collections.Immutable;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Dynamic time warping. Its steps, window and endpoint slack combine freely.</summary>
/// <remarks>Immutable and thread-safe.</remarks>
public sealed record Dtw : IAligner
{
    /// <summary>Creates symmetric DTW with no constraint, which always finds a path.</summary>
    public Dtw() { }

    /// <summary>Creates DTW with the given steps, and no window unless one is given.</summary>
    public Dtw(StepPattern steps, WarpWindow? window = null)
    {
        Steps = steps;
        Window = window ?? WarpWindow.None;
    }

    /// <summary>The moves and their weights. The default is symmetric with no slope constraint.</summary>
    public StepPattern Steps
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>The region that the path keeps to. The default is the whole grid.</summary>
    public WarpWindow Window
    {
        get;
        init => field = Guard.NotNull(value);
    } = WarpWindow.None;

    /// <summary>How many test frames the path may leave out at each end, at no cost. The default is 0.</summary>
    public int TestSlack
    {
        get;
        init => field = Guard.InRange(value, 0, 10_000);
    }

    /// <summary>How many reference frames the path may leave out at each end, at no cost. The default is 0.</summary>
    public int ReferenceSlack
    {
        get;
        init => field = Guard.InRange(value, 0, 10_000);
    }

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
        var source = new OneGrid(grid.ComputeAll(), grid.Columns);
        WarpEngine.Run(this, source, grid.Rows, [grid.Columns], MemoryMarshal.CreateSpan(ref cost, 1), totals.Span);

        var warp = new Warp(cost);
        return withPath && warp.HasPath ? warp with { Path = TraceBack(grid, totals.Span) } : warp;
    }

    /// <summary>Lays the references in vector lanes, so that 16 are aligned at once.</summary>
    /// <inheritdoc cref="IAligner.CreateBank"/>
    public ReferenceBank CreateBank(IReadOnlyList<FeatureSequence> references, IFrameDistance distance) =>
        new LaneBank(this, references, distance);

    IReferenceBank<DistanceTable> IAligner.CreateCodewordBank(int[][] references) =>
        new CodewordLaneBank(this, references);

    Dtw IAligner.WithoutConstraints() => new(new StepPattern { Weighting = Steps.Weighting });

    /// <summary>Whether a path may begin in this cell.</summary>
    internal bool IsStart(int row, int column) =>
        (column == 0 && row <= TestSlack) || (row == 0 && column <= ReferenceSlack);

    /// <summary>Whether a path may end in this cell.</summary>
    internal bool IsEnd(int row, int column, int rows, int columns) => IsStart(rows - 1 - row, columns - 1 - column);

    /// <summary>The path that led to the accumulated costs, which lie as [row][column].</summary>
    internal ImmutableArray<FramePair> TraceBack(DistanceGrid grid, ReadOnlySpan<float> totals)
    {
        var path = ImmutableArray.CreateBuilder<FramePair>();
        (int row, int column) = Math.DivRem(FindBestEnd(grid, totals), grid.Columns);
        while (BestMoveInto(row, column, grid, totals) is { } move)
        {
            for (int i = move.Cells.Length - 1; i >= 0; i--)
            {
                path.Add(new FramePair(row - move.Cells[i].Rows, column - move.Cells[i].Columns));
            }

            row = row - move.Rows;
            column = column - move.Columns;
        }

        path.Add(new FramePair(row, column));
        path.Reverse();
        return path.DrainToImmutable();
    }

    private int FindBestEnd(DistanceGrid grid, ReadOnlySpan<float> totals)
    {
        int best = totals.Length - 1;
        for (int cell = best; cell >= 0; cell--)
        {
            (int row, int column) = Math.DivRem(cell, grid.Columns);
            if (totals[cell] < totals[best] && IsEnd(row, column, grid.Rows, grid.Columns))
            {
                best = cell;
            }
        }

        return best;
    }

    /// <summary>The cheapest move into a cell, or null if starting there is cheapest.</summary>
    private Move? BestMoveInto(int row, int column, DistanceGrid grid, ReadOnlySpan<float> totals)
    {
        Move? best = null;
        float least = IsStart(row, column) ? Steps.FirstWeight * grid[row, column] : float.PositiveInfinity;
        foreach (Move move in Steps.Moves)
        {
            if (row < move.Rows || column < move.Columns)
            {
                continue;
            }

            float from = totals[(row - move.Rows) * grid.Columns + column - move.Columns];
            float total = from < float.PositiveInfinity ? from + move.CostInto(row, column, grid) : from;
            if (total < least)
            {
                least = total;
                best = move;
            }
        }

        return best;
    }

    /// <summary>A single grid, in the first lane.</summary>
    private readonly struct OneGrid(ReadOnlyMemory<float> cells, int width) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            for (int row = 0; row < rows; row++)
            {
                ReadOnlySpan<float> distances = cells.Span.Slice((firstRow + row) * width + firstColumn, columns);
                Lanes.Scatter(distances, costs[(row * stride)..], lane: 0);
            }
        }
    }
}
