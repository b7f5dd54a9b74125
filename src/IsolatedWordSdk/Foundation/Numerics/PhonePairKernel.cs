using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>One kind of state for every pair of phones. The matrices lie as [group of columns][row][lane].</summary>
/// <param name="rows">How many phones may come first.</param>
/// <param name="width">How many may come second, rounded up to whole groups.</param>
/// <param name="scales">What turns each state's sum of parts into its score.</param>
internal sealed class PairStates(int rows, int width, ReadOnlyMemory<float> scales)
{
    /// <summary>The total score of the best path that ends in each.</summary>
    public Memory<float> Totals { get; } = Lanes.Allocate(rows * width);

    public ReadOnlyMemory<float> Scales => scales;

    /// <summary>The part of the latest frame's score that each row has in common.</summary>
    public float[] RowParts { get; } = new float[rows];

    /// <summary>The same for each column.</summary>
    public float[] ColumnParts { get; } = new float[width];

    /// <summary>Each column's greatest total.</summary>
    public float[] Greatest { get; } = new float[width];

    public static int CellOf(int row, int column, int rows) =>
        (((column / Lanes.Count * rows) + row) * Lanes.Count) + (column % Lanes.Count);
}

/// <summary>Advances Viterbi's recursion by a frame, for the two states on either side of every pair of phones.</summary>
/// <remarks>
/// <code>
/// score(r, c)   = (row part[r] + column part[c]) × scale[r, c] + offset
/// later[r, c]   = max(later[r, c], earlier[r, c] − price) + score of later
/// earlier[r, c] = max(earlier[r, c], entries[r]) + score of earlier
/// </code>
/// One pass does both, and a column's parts and greatest totals stay in registers.
/// </remarks>
internal readonly ref struct PhonePairKernel(
    PairStates earlier,
    PairStates later,
    float[] entries,
    float price,
    float offset
) : IKernel
{
    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        int rows = earlier.RowParts.Length;
        int width = earlier.Greatest.Length;
        var ofEarlier = new Matrix(earlier, rows, width);
        var ofLater = new Matrix(later, rows, width);
        ref float intoRow = ref Lanes.Start<float>(entries, rows);

        T step = Broadcast<T>(-price);
        T common = Broadcast<T>(offset);
        for (int column = 0; column < width; column += Width<T>())
        {
            T earlierPart = ofEarlier.LoadPart<T>(column);
            T laterPart = ofLater.LoadPart<T>(column);
            T bestEarlier = Broadcast<T>(float.NegativeInfinity);
            T bestLater = bestEarlier;
            nint cell = PairStates.CellOf(row: 0, column, rows);
            for (nint row = 0; row < rows; row++, cell += Lanes.Count)
            {
                T leaving = ofEarlier.LoadTotal<T>(cell);
                T intoLater = Max(ofLater.LoadTotal<T>(cell), leaving + step);
                T intoEarlier = Max(leaving, Broadcast<T>(Unsafe.Add(ref intoRow, row)));
                bestLater = Max(bestLater, ofLater.Advance(intoLater + common, laterPart, row, cell));
                bestEarlier = Max(bestEarlier, ofEarlier.Advance(intoEarlier + common, earlierPart, row, cell));
            }

            ofEarlier.StoreGreatest(bestEarlier, column);
            ofLater.StoreGreatest(bestLater, column);
        }
    }

    private readonly ref struct Matrix(PairStates states, int rows, int width)
    {
        private readonly Operand _totals = new(states.Totals.Span, rows * width);
        private readonly Operand _scales = new(states.Scales.Span, rows * width);
        private readonly Operand _rowParts = new(states.RowParts, rows);
        private readonly Operand _columnParts = new(states.ColumnParts, width);
        private readonly Operand _greatest = new(states.Greatest, width);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LoadPart<T>(nint column)
            where T : struct, IVector<T> => Load<T>(ref _columnParts.Start, column);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LoadTotal<T>(nint cell)
            where T : struct, IVector<T> => Load<T>(ref _totals.Start, cell);

        /// <summary>Adds the cells' scores to the paths that enter them, and keeps the result.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Advance<T>(T entering, T columnPart, nint row, nint cell)
            where T : struct, IVector<T>
        {
            T parts = columnPart + Broadcast<T>(Unsafe.Add(ref _rowParts.Start, row));
            T total = MultiplyAdd(parts, Load<T>(ref _scales.Start, cell), entering);
            total.Store(ref _totals.Start, cell);
            return total;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void StoreGreatest<T>(T greatest, nint column)
            where T : struct, IVector<T> => greatest.Store(ref _greatest.Start, column);
    }
}
