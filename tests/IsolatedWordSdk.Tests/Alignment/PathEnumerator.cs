using IsolatedWordSdk.Alignment;

namespace IsolatedWordSdk.Tests.Alignment;

/// <summary>The oracle for DTW: walks every path, by the rules as the papers word them and not by the library's tables.</summary>
internal sealed class PathEnumerator(Dtw dtw, DistanceGrid grid)
{
    /// <summary>Every legal path with its normalised cost.</summary>
    public IEnumerable<(double Cost, FramePair[] Path)> All() =>
        from i in Enumerable.Range(0, grid.Rows)
        from j in Enumerable.Range(0, grid.Columns)
        where ((j == 0 && i <= dtw.TestSlack) || (i == 0 && j <= dtw.ReferenceSlack)) && InWindow(i + 1, j + 1)
        from found in Continue([new FramePair(i, j)], Weight(1, 1) * grid[i, j])
        select (found.Cost / Weight(grid.Rows, grid.Columns), found.Path);

    public double Best() => All().Select(path => path.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();

    private IEnumerable<(double Cost, FramePair[] Path)> Continue(FramePair[] path, double cost)
    {
        (int left, int down) = (grid.Rows - 1 - path[^1].Test, grid.Columns - 1 - path[^1].Reference);
        if ((down == 0 && left <= dtw.TestSlack) || (left == 0 && down <= dtw.ReferenceSlack))
        {
            yield return (cost, path);
        }

        foreach ((int I, int J)[] move in Moves().Where(move => move.Sum(step => step.I) <= left && move.Sum(step => step.J) <= down))
        {
            (FramePair[] longer, double total) = (path, cost);
            foreach ((int i, int j) in move)
            {
                longer = [.. longer, new FramePair(longer[^1].Test + i, longer[^1].Reference + j)];
                total += grid[longer[^1].Test, longer[^1].Reference] * (dtw.Steps.AverageWeights ? move.Average(step => Weight(step.I, step.J)) : Weight(i, j));
            }

            foreach ((double, FramePair[]) found in InWindow(longer[^1].Test + 1, longer[^1].Reference + 1) ? Continue(longer, total) : [])
            {
                yield return found;
            }
        }
    }

    /// <summary>P = n / m: up to m steps along one axis must follow n diagonal steps.</summary>
    private IEnumerable<(int I, int J)[]> Moves()
    {
        IEnumerable<(int, int)[]> Sakoe(int n, int m) =>
            (from count in Enumerable.Range(1, m) from axis in new[] { (1, 0), (0, 1) } select Enumerable.Repeat((1, 1), n).Concat(Enumerable.Repeat(axis, count)).ToArray()).Append([(1, 1)]);

        return dtw.Steps.Slope switch
        {
            SlopeConstraint.None => Sakoe(0, 1),
            SlopeConstraint.Half => Sakoe(1, 2),
            SlopeConstraint.One => Sakoe(1, 1),
            SlopeConstraint.Two => Sakoe(2, 1),
            SlopeConstraint.Itakura => [[(1, 1)], [(1, 2)], [(1, 1), (1, 0)], [(1, 2), (1, 0)]],
            _ => [[(1, 1)], [(1, 0)]],
        };
    }

    private double Weight(int i, int j) => dtw.Steps.Weighting switch
    {
        StepWeighting.Test => i,
        StepWeighting.Reference => j,
        StepWeighting.Symmetric => i + j,
        _ => Math.Max(i, j),
    };

    private bool InWindow(int i, int j) => dtw.Window.Kind switch
    {
        WindowKind.SakoeChiba => Math.Abs(i - j) <= dtw.Window.Radius,
        WindowKind.Widened => Math.Abs(i - j) <= Math.Max(dtw.Window.Radius, Math.Abs(grid.Rows - grid.Columns)),
        WindowKind.Paliwal => Math.Abs(i * grid.Columns - j * grid.Rows) <= dtw.Window.Radius * grid.Columns,
        WindowKind.Parallelogram => IsHalfToTwo(i - 1, j - 1) && IsHalfToTwo(grid.Rows - i, grid.Columns - j),
        _ => true,
    };

    private static bool IsHalfToTwo(int across, int up) => up <= 2 * across && across <= 2 * up;
}
