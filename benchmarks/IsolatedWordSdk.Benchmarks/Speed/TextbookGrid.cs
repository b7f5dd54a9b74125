using System.Runtime.CompilerServices;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>DTW cell by cell, with g for totals and d for distances as in the papers.</summary>
/// <remarks>The distance and the recurrence are chosen once for a grid, and compiled into its loop.</remarks>
internal sealed class TextbookGrid
{
    /// <summary>The rows and columns before the grid, which spare the recurrences a test at its edges.</summary>
    private const int Margin = 3;

    /// <summary>The length of a row of the grid, which is more than any take needs.</summary>
    private const int Stride = 256;

    // How far back in the grid each neighbour of a cell is.
    private const int Left = 1;
    private const int Up = Stride;
    private const int Both = Up + Left;

    private readonly float[] _distances = new float[Stride * Stride];
    private readonly float[] _totals = [.. Enumerable.Repeat(float.PositiveInfinity, Stride * Stride)];
    private int _rows;
    private int _columns;

    private interface IDistance
    {
        static abstract float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums;
    }

    private interface IRecurrence
    {
        static abstract float Total(float[] g, float[] d, int at);
    }

    /// <summary>Fills in the distances between frames that are already prepared.</summary>
    public void Measure<TSums>(FeatureSequence test, FeatureSequence template, IFrameDistance distance)
        where TSums : struct, ISums
    {
        Action<FeatureSequence, FeatureSequence> measure = distance switch
        {
            CosineDistance => Measure<TSums, Cosine>,
            EuclideanDistance => Measure<TSums, Euclidean>,
            AbsoluteDistance => Measure<TSums, Absolute>,
            LikelihoodRatioDistance => Measure<TSums, Ratio>,
            _ => Measure<TSums, LogRatio>,
        };
        measure(test, template);
    }

    /// <summary>The mean distance along the best path.</summary>
    public float Accumulate(StepPattern steps)
    {
        bool isSymmetric = steps.Weighting == StepWeighting.Symmetric;
        _totals[Margin * Both] = (isSymmetric ? 2 : 1) * _distances[Margin * Both];
        float total = steps.Slope switch
        {
            SlopeConstraint.None when isSymmetric => Accumulate<Symmetric>(),
            SlopeConstraint.None => Accumulate<Asymmetric>(),
            SlopeConstraint.Half => Accumulate<SlopeHalf>(),
            SlopeConstraint.One => Accumulate<SlopeOne>(),
            SlopeConstraint.Two => Accumulate<SlopeTwo>(),
            _ => Accumulate<Itakura>(),
        };
        return total / (isSymmetric ? _rows + _columns : _rows);
    }

    private static int IndexOf(int row, int column) => (row + Margin) * Stride + column + Margin;

    private static float Min(float a, float b) => float.MinNative(a, b);

    private void Measure<TSums, TDistance>(FeatureSequence test, FeatureSequence template)
        where TSums : struct, ISums
        where TDistance : struct, IDistance
    {
        _rows = test.Count;
        _columns = template.Count;
        ReadOnlySpan<float> values = template.Values.Span;
        Span<float> room = new float[test.Dimension];
        for (int i = 0; i < _rows; i++)
        {
            ReadOnlySpan<float> a = test[i];
            for (int j = 0; j < _columns; j++)
            {
                _distances[IndexOf(i, j)] = TDistance.Between<TSums>(a, values.Slice(j * a.Length, a.Length), room);
            }
        }
    }

    private float Accumulate<TRecurrence>()
        where TRecurrence : struct, IRecurrence
    {
        float[] d = _distances;
        float[] g = _totals;
        for (int i = 0; i < _rows; i++)
        {
            for (int j = i == 0 ? 1 : 0; j < _columns; j++)
            {
                g[IndexOf(i, j)] = TRecurrence.Total(g, d, IndexOf(i, j));
            }
        }

        return g[IndexOf(_rows - 1, _columns - 1)];
    }

    private readonly struct Cosine : IDistance
    {
        [MethodImpl(AggressiveInlining)]
        public static float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums => 1 - TSums.Dot(a, b);
    }

    private readonly struct Euclidean : IDistance
    {
        [MethodImpl(AggressiveInlining)]
        public static float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums => MathF.Sqrt(TSums.Squared(a, b));
    }

    private readonly struct Absolute : IDistance
    {
        [MethodImpl(AggressiveInlining)]
        public static float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums => TSums.Absolute(a, b, room);
    }

    private readonly struct Ratio : IDistance
    {
        [MethodImpl(AggressiveInlining)]
        public static float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums => TSums.Dot(a, b) - 1;
    }

    private readonly struct LogRatio : IDistance
    {
        [MethodImpl(AggressiveInlining)]
        public static float Between<TSums>(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
            where TSums : struct, ISums => MathF.Log(TSums.Dot(a, b));
    }

    private readonly struct Symmetric : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float diagonal = g[at - Both] + d[at];
            float straight = Min(g[at - Up], g[at - Left]);
            return d[at] + Min(diagonal, straight);
        }
    }

    private readonly struct Asymmetric : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float fromAbove = d[at] + Min(g[at - Both], g[at - Up]);
            return Min(fromAbove, g[at - Left]);
        }
    }

    private readonly struct SlopeHalf : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float diagonal = g[at - Both] + d[at];
            float oneDown = g[at - Both - Up] + 2 * d[at - Up];
            float oneAcross = g[at - Both - Left] + 2 * d[at - Left];
            float shortMoves = Min(diagonal, Min(oneDown, oneAcross));

            float twoDown = g[at - Both - 2 * Up] + 2 * d[at - 2 * Up] + d[at - Up];
            float twoAcross = g[at - Both - 2 * Left] + 2 * d[at - 2 * Left] + d[at - Left];
            return d[at] + Min(shortMoves, Min(twoDown, twoAcross));
        }
    }

    private readonly struct SlopeOne : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float diagonal = g[at - Both] + d[at];
            float down = g[at - Both - Up] + 2 * d[at - Up];
            float across = g[at - Both - Left] + 2 * d[at - Left];
            return d[at] + Min(diagonal, Min(down, across));
        }
    }

    private readonly struct SlopeTwo : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float diagonal = g[at - Both] + d[at];
            float down = g[at - 2 * Both - Up] + 2 * (d[at - Both - Up] + d[at - Up]);
            float across = g[at - 2 * Both - Left] + 2 * (d[at - Both - Left] + d[at - Left]);
            return d[at] + Min(diagonal, Min(down, across));
        }
    }

    private readonly struct Itakura : IRecurrence
    {
        [MethodImpl(AggressiveInlining)]
        public static float Total(float[] g, float[] d, int at)
        {
            float advanced = Min(g[at - Both], g[at - Both - Left]);
            float stayed = d[at - Up] + Min(g[at - Both - Up], g[at - 2 * Both]);
            return d[at] + Min(advanced, stayed);
        }
    }
}
