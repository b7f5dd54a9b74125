using System.Numerics.Tensors;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Where the engine gets its distances: a kernel, a look-up table or an HMM's densities.</summary>
internal interface ILocalCosts
{
    /// <summary>Writes finite costs as [row][column][lane], with rows <paramref name="stride"/> floats apart.</summary>
    void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride);
}

/// <summary>The one dynamic programme: aligns a test sequence with up to 16 references at once, one a lane.</summary>
/// <remarks>
/// A row is built by one vector pass for each move. Only the last few rows are kept, in rings that stay
/// in the cache. Each row has a margin of unreachable cells on its left, so that no pass needs a boundary test.
/// </remarks>
internal readonly ref struct WarpEngine
{
    /// <summary>So many rows of costs are computed together.</summary>
    private const int Batch = 4;

    // The sizes of the two rings, which are powers of two.
    private const int CostRows = 8;
    private const int TotalRows = 4;

    private const int Margin = Move.Reach * Lanes.Count;

    private readonly Dtw _dtw;
    private readonly Move[] _moves;
    private readonly int _rows;
    private readonly int _columns;
    private readonly int _stride;
    private readonly ReadOnlySpan<int> _lengths;
    private readonly Span<float> _costs;
    private readonly Span<float> _totals;
    private readonly Span<float> _unreachable;

    private WarpEngine(Dtw dtw, int rows, int columns, ReadOnlySpan<int> lengths, Span<float> memory)
    {
        _dtw = dtw;
        _moves = dtw.Steps.Moves;
        _rows = rows;
        _columns = columns;
        _stride = StrideOf(columns);
        _lengths = lengths;
        _costs = memory[..(CostRows * _stride)];
        _totals = memory.Slice(_costs.Length, TotalRows * _stride);
        _unreachable = memory[^_stride..];
        _costs.Clear();
        memory[_costs.Length..].Fill(float.PositiveInfinity);
    }

    /// <summary>Writes the normalised cost for each lane, or infinity where there is no path.</summary>
    /// <param name="dtw">The variant.</param>
    /// <param name="source">The local costs.</param>
    /// <param name="rows">How many test frames there are.</param>
    /// <param name="lengths">How many frames the reference in each lane has.</param>
    /// <param name="results">One cost for each length.</param>
    /// <param name="trace">Unless empty, receives the accumulated costs of the first lane as [row][column].</param>
    /// <param name="limit">A cost above this may be given as infinity.</param>
    public static void Run<TSource>(
        Dtw dtw,
        TSource source,
        int rows,
        ReadOnlySpan<int> lengths,
        Span<float> results,
        Span<float> trace = default,
        float limit = float.PositiveInfinity
    )
        where TSource : struct, ILocalCosts
    {
        if (trace.IsEmpty && FreeWarp.Suits(dtw))
        {
            FreeWarp.Run(dtw.Steps, source, rows, lengths, results, limit);
            return;
        }

        int columns = TensorPrimitives.Max(lengths);
        using var memory = new Scratch(SizeFor(columns));
        var engine = new WarpEngine(dtw, rows, columns, lengths, memory.Span);
        results[..lengths.Length].Fill(float.PositiveInfinity);
        for (int row = 0; row < rows; row++)
        {
            engine.Step(source, row);
            engine.CollectEnds(row, results);
            if (!trace.IsEmpty)
            {
                Lanes.Gather(engine.Totals(row, 0), lane: 0, trace.Slice(row * columns, columns));
            }
        }

        for (int lane = 0; lane < lengths.Length; lane++)
        {
            results[lane] /= dtw.Steps.Normalizer(rows, lengths[lane]);
        }
    }

    /// <summary>
    /// Writes, as [row][lane], the accumulated cost of the whole reference against the test frames up to each row.
    /// </summary>
    public static void RunToEveryRow<TSource>(
        Dtw dtw,
        TSource source,
        int rows,
        ReadOnlySpan<int> lengths,
        Span<float> ends
    )
        where TSource : struct, ILocalCosts
    {
        int columns = TensorPrimitives.Max(lengths);
        using var memory = new Scratch(SizeFor(columns));
        var engine = new WarpEngine(dtw, rows, columns, lengths, memory.Span);
        for (int row = 0; row < rows; row++)
        {
            engine.Step(source, row);
            ReadOnlySpan<float> totals = engine.Totals(row, 0);
            for (int lane = 0; lane < lengths.Length; lane++)
            {
                ends[row * Lanes.Count + lane] = totals[(lengths[lane] - 1) * Lanes.Count + lane];
            }
        }
    }

    /// <summary>The margin of the first row of costs is never written.</summary>
    private ReadOnlySpan<float> Zeros => _costs[..Lanes.Count];

    private static int StrideOf(int columns) => Margin + columns * Lanes.Count;

    private static int SizeFor(int columns) => (CostRows + TotalRows + 1) * StrideOf(columns);

    private Span<float> Costs(int row, int column) => _costs[OffsetOf(row & (CostRows - 1), column)..];

    private Span<float> Totals(int row, int column) => _totals[OffsetOf(row & (TotalRows - 1), column)..];

    private int OffsetOf(int rowInRing, int column) => rowInRing * _stride + Margin + column * Lanes.Count;

    /// <summary>Writes each lane's window on a row, and returns the columns that any of them covers.</summary>
    private (int Start, int End) FindWindow(int row, scoped Span<float> starts, scoped Span<float> ends)
    {
        if (_dtw.Window.Kind == WindowKind.None)
        {
            return (0, _columns);
        }

        int start = _columns;
        int end = 0;
        (int Start, int End) window = default;
        for (int lane = 0; lane < _lengths.Length; lane++)
        {
            if (lane == 0 || _lengths[lane] != _lengths[lane - 1])
            {
                window = _dtw.Window.ColumnsOf(row, _rows, _lengths[lane]);
                start = Math.Min(start, window.Start);
                end = Math.Max(end, window.End);
            }

            (starts[lane], ends[lane]) = window;
        }

        return (start, end);
    }

    private void Step<TSource>(TSource source, int row)
        where TSource : struct, ILocalCosts
    {
        Span<float> starts = stackalloc float[Lanes.Count];
        Span<float> ends = stackalloc float[Lanes.Count];
        if (row % Batch == 0)
        {
            // The moves of later rows read these rows too, and a little to their own left.
            int lastReader = Math.Min(row + Batch + Move.Reach - 2, _rows - 1);
            int first = Math.Max(0, FindWindow(row, starts, ends).Start - Move.Reach);
            int columns = Math.Max(0, FindWindow(lastReader, starts, ends).End - first);
            source.Fill(row, Math.Min(Batch, _rows - row), first, columns, Costs(row, first), _stride);
        }

        Advance(row, starts, ends);
    }

    private void Advance(int row, scoped Span<float> starts, scoped Span<float> ends)
    {
        bool hasWindow = _dtw.Window.Kind != WindowKind.None;
        (int start, int end) = FindWindow(row, starts, ends);
        if (hasWindow)
        {
            Totals(row, 0)[..(_columns * Lanes.Count)].Fill(float.PositiveInfinity);
        }

        // 1. The moves from earlier rows.
        Span<float> totals = Totals(row, start)[..(Math.Max(0, end - start) * Lanes.Count)];
        ReadOnlySpan<float> rivals = _unreachable;
        float? alongRow = null;
        foreach (Move move in _moves)
        {
            if (move.Rows == 0)
            {
                alongRow = move.Cells[0].Weight;
                continue;
            }

            ReadOnlySpan<float> from = Totals(row - move.Rows, start - move.Columns);
            if (move.Cells.Length > 1)
            {
                // The diagonal has come first, so the totals are already their own rivals.
                RelaxThrough(move.Cells, row, start, from, totals);
                continue;
            }

            Lanes.Run(new RelaxKernel(totals, rivals, from, Costs(row, start), move.Cells[0].Weight));
            rivals = totals;
        }

        // 2. The paths that start in this row.
        for (int column = start; column < end && _dtw.IsStart(row, column); column++)
        {
            Span<float> cell = Totals(row, column)[..Lanes.Count];
            Lanes.Run(new RelaxKernel(cell, cell, Zeros, Costs(row, column), _dtw.Steps.FirstWeight));
        }

        // 3. The move along the row, which must neither start nor end outside the window.
        if (hasWindow)
        {
            Lanes.Run(new MaskKernel(totals, start, starts, ends));
        }

        if (alongRow is { } weight)
        {
            Lanes.Run(new ScanKernel(totals, Costs(row, start), weight));
            if (hasWindow)
            {
                Lanes.Run(new MaskKernel(totals, start, starts, ends));
            }
        }
    }

    private void RelaxThrough(MoveCell[] cells, int row, int start, ReadOnlySpan<float> from, Span<float> totals)
    {
        ReadOnlySpan<float> first = Costs(row - cells[0].Rows, start - cells[0].Columns);
        ReadOnlySpan<float> second = Costs(row - cells[1].Rows, start - cells[1].Columns);
        ReadOnlySpan<float> third = cells.Length > 2 ? Costs(row, start) : default;
        var weights = (cells[0].Weight, cells[1].Weight, cells[^1].Weight);
        Lanes.Run(new LongRelaxKernel(totals, from, first, second, third, weights));
    }

    private void CollectEnds(int row, Span<float> results)
    {
        if (row < _rows - 1 - _dtw.TestSlack)
        {
            return;
        }

        ReadOnlySpan<float> totals = Totals(row, 0);
        for (int lane = 0; lane < _lengths.Length; lane++)
        {
            int column = _lengths[lane] - 1;
            while (column >= 0 && _dtw.IsEnd(row, column, _rows, _lengths[lane]))
            {
                results[lane] = Math.Min(results[lane], totals[column * Lanes.Count + lane]);
                column--;
            }
        }
    }
}
