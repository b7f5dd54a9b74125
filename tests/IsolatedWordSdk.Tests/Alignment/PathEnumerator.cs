using IsolatedWordSdk.Alignment;

namespace IsolatedWordSdk.Tests.Alignment;

internal sealed record CostedPath(FramePair[] Pairs, double Cost);

/// <summary>
/// The oracle for DTW: walks every path, by the rules as the papers word them and not by the library's tables.
/// </summary>
internal sealed class PathEnumerator(Dtw dtw, DistanceGrid grid)
{
    private static readonly Step Diagonal = new(1, 1);
    private static readonly Step AlongTest = new(1, 0);
    private static readonly Step AlongReference = new(0, 1);
    private static readonly Step Skip = new(1, 2);

    /// <summary>Every legal path with its normalised cost.</summary>
    public IEnumerable<CostedPath> All()
    {
        double totalWeight = Weight(new Step(grid.Rows, grid.Columns));
        foreach (FramePair start in Starts())
        {
            var first = new CostedPath([start], Weight(Diagonal) * grid[start.Test, start.Reference]);
            foreach (CostedPath whole in Complete(first))
            {
                yield return whole with
                {
                    Cost = whole.Cost / totalWeight,
                };
            }
        }
    }

    public double Best() => All().Select(path => path.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>P = n / m: up to m steps along one axis must follow n diagonal steps.</summary>
    private static IEnumerable<Step[]> SakoeMoves(int n, int m)
    {
        Step[] diagonals = [.. Enumerable.Repeat(Diagonal, n)];
        for (int count = 1; count <= m; count++)
        {
            yield return [.. diagonals, .. Enumerable.Repeat(AlongTest, count)];
            yield return [.. diagonals, .. Enumerable.Repeat(AlongReference, count)];
        }

        yield return [Diagonal];
    }

    private static bool IsHalfToTwo(int across, int up) => up <= 2 * across && across <= 2 * up;

    private IEnumerable<FramePair> Starts()
    {
        for (int i = 0; i < grid.Rows; i++)
        {
            for (int j = 0; j < grid.Columns; j++)
            {
                var pair = new FramePair(i, j);
                if (MayLeaveOut(i, j) && InWindow(pair))
                {
                    yield return pair;
                }
            }
        }
    }

    /// <summary>Every way to finish a path.</summary>
    private IEnumerable<CostedPath> Complete(CostedPath path)
    {
        int testLeft = grid.Rows - 1 - path.Pairs[^1].Test;
        int referenceLeft = grid.Columns - 1 - path.Pairs[^1].Reference;
        if (MayLeaveOut(testLeft, referenceLeft))
        {
            yield return path;
        }

        foreach (Step[] move in Moves())
        {
            if (move.Sum(step => step.I) > testLeft || move.Sum(step => step.J) > referenceLeft)
            {
                continue;
            }

            CostedPath longer = Extend(path, move);
            if (!InWindow(longer.Pairs[^1]))
            {
                continue;
            }

            foreach (CostedPath whole in Complete(longer))
            {
                yield return whole;
            }
        }
    }

    private CostedPath Extend(CostedPath path, Step[] move)
    {
        foreach (Step step in move)
        {
            FramePair last = path.Pairs[^1];
            var next = new FramePair(last.Test + step.I, last.Reference + step.J);
            double weight = dtw.Steps.AverageWeights ? move.Average(Weight) : Weight(step);
            path = new CostedPath([.. path.Pairs, next], path.Cost + weight * grid[next.Test, next.Reference]);
        }

        return path;
    }

    /// <summary>At either end, a path may leave out a few frames of one sequence, but not of both.</summary>
    private bool MayLeaveOut(int testFrames, int referenceFrames) =>
        (referenceFrames == 0 && testFrames <= dtw.TestSlack)
        || (testFrames == 0 && referenceFrames <= dtw.ReferenceSlack);

    private IEnumerable<Step[]> Moves() =>
        dtw.Steps.Slope switch
        {
            SlopeConstraint.None => SakoeMoves(0, 1),
            SlopeConstraint.Half => SakoeMoves(1, 2),
            SlopeConstraint.One => SakoeMoves(1, 1),
            SlopeConstraint.Two => SakoeMoves(2, 1),
            SlopeConstraint.Itakura =>
            [
                [Diagonal],
                [Skip],
                [Diagonal, AlongTest],
                [Skip, AlongTest],
            ],
            _ =>
            [
                [Diagonal],
                [AlongTest],
            ],
        };

    private double Weight(Step step) =>
        dtw.Steps.Weighting switch
        {
            StepWeighting.Test => step.I,
            StepWeighting.Reference => step.J,
            StepWeighting.Symmetric => step.I + step.J,
            _ => Math.Max(step.I, step.J),
        };

    private bool InWindow(FramePair pair)
    {
        // The papers count frames from 1.
        int i = pair.Test + 1;
        int j = pair.Reference + 1;
        int radius = dtw.Window.Radius;
        return dtw.Window.Kind switch
        {
            WindowKind.SakoeChiba => Math.Abs(i - j) <= radius,
            WindowKind.Widened => Math.Abs(i - j) <= Math.Max(radius, Math.Abs(grid.Rows - grid.Columns)),
            WindowKind.Paliwal => Math.Abs(i * grid.Columns - j * grid.Rows) <= radius * grid.Columns,
            WindowKind.Parallelogram => IsHalfToTwo(i - 1, j - 1) && IsHalfToTwo(grid.Rows - i, grid.Columns - j),
            _ => true,
        };
    }

    /// <summary>An advance of I frames in the test and J in the reference.</summary>
    private readonly record struct Step(int I, int J);
}
