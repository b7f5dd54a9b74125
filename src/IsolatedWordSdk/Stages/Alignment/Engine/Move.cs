namespace IsolatedWordSdk.Alignment;

/// <summary>
/// A way to reach a cell: from how far back, and through which cells, the last of which is the cell itself.
/// </summary>
internal readonly record struct Move(int Rows, int Columns, MoveCell[] Cells)
{
    /// <summary>No move goes back further than this, in rows or in columns.</summary>
    public const int Reach = 3;

    public float CostInto(int row, int column, DistanceGrid grid)
    {
        float cost = 0;
        foreach (MoveCell cell in Cells)
        {
            // A cell that weighs nothing need not have its distance computed.
            if (cell.Weight != 0)
            {
                cost += cell.Weight * grid[row - cell.Rows, column - cell.Columns];
            }
        }

        return cost;
    }
}

/// <summary>A cell on a move, counted back from the move's end, and the weight of its distance.</summary>
internal readonly record struct MoveCell(int Rows, int Columns, float Weight);
