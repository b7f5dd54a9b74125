using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Alignment;

/// <summary>The shape of the region that a warping path keeps to. Frames i of I and j of J count from 1.</summary>
public enum WindowKind
{
    /// <summary>The whole grid.</summary>
    None,

    /// <summary>|i − j| ≤ r. There is no path if the lengths differ by more than r.</summary>
    SakoeChiba,

    /// <summary>|i − j| ≤ max(r, |I − J|): Sakoe and Chiba's band, widened until it holds the end.</summary>
    Widened,

    /// <summary>|i − jI / J| ≤ r: a band around the line that joins the corners.</summary>
    Paliwal,

    /// <summary>Itakura's: slopes from ½ to 2, seen from both corners.</summary>
    Parallelogram,
}

/// <summary>The cells in which the moves of a warping path may end. Immutable.</summary>
public sealed record WarpWindow
{
    /// <summary>The window that holds the whole grid.</summary>
    public static WarpWindow None { get; } = new();

    /// <summary>Itakura's parallelogram.</summary>
    public static WarpWindow Parallelogram { get; } = new() { Kind = WindowKind.Parallelogram };

    /// <summary>The shape. The default is none.</summary>
    public WindowKind Kind
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>The r of a band, in frames. The default is 10.</summary>
    public int Radius
    {
        get;
        init => field = Guard.InRange(value, 0, 10_000);
    } = 10;

    /// <summary>Creates Sakoe and Chiba's band around the main diagonal.</summary>
    public static WarpWindow SakoeChiba(int radius) => new() { Kind = WindowKind.SakoeChiba, Radius = radius };

    /// <summary>Creates Paliwal's band around the line that joins the corners.</summary>
    public static WarpWindow Paliwal(int radius) => new() { Kind = WindowKind.Paliwal, Radius = radius };

    /// <summary>
    /// The columns of a row that are inside, counted from 0. Neither end ever moves left as the row grows.
    /// </summary>
    internal (int Start, int End) ColumnsOf(int row, int rows, int columns)
    {
        (int first, int last) = Kind switch
        {
            WindowKind.SakoeChiba => AroundDiagonal(row, Radius),
            WindowKind.Widened => AroundDiagonal(row, Math.Max(Radius, Math.Abs(rows - columns))),
            WindowKind.Paliwal => AroundLine(row, rows, columns),
            WindowKind.Parallelogram => InParallelogram(row, rows, columns),
            _ => (0, columns),
        };
        return (Math.Clamp(first, 0, columns), Math.Clamp(last + 1, 0, columns));
    }

    private static (int First, int Last) AroundDiagonal(int row, int radius) => (row - radius, row + radius);

    private static (int First, int Last) InParallelogram(int row, int rows, int columns)
    {
        int rowsLeft = rows - 1 - row;
        int lastColumn = columns - 1;
        int first = Math.Max((row + 1) / 2, lastColumn - 2 * rowsLeft);
        int last = Math.Min(2 * row, lastColumn - (rowsLeft + 1) / 2);
        return (first, last);
    }

    private (int First, int Last) AroundLine(int row, int rows, int columns)
    {
        // The definition counts frames from 1.
        double i = row + 1;
        int first = (int)Math.Ceiling((i - Radius) * columns / rows);
        int last = (int)((i + Radius) * columns / rows);
        return (first - 1, last - 1);
    }
}
