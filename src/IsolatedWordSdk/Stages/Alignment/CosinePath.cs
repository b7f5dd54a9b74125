using System.Buffers;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>The best path between two sequences of unit vectors, in pooled memory for one <c>using</c> block.</summary>
/// <remarks>It is what a new <see cref="Dtw"/> finds under the cosine distance, but allocates nothing.</remarks>
internal readonly struct CosinePath : IDisposable
{
    private readonly Scratch _distances;
    private readonly int _stride;
    private readonly FramePair[] _pairs;
    private readonly int _first;
    private readonly int _end;

    /// <summary>Aligns frames that lie end to end in <paramref name="test"/> with those of a reference.</summary>
    public CosinePath(ReadOnlySpan<float> test, PackedVectors reference)
    {
        int rows = test.Length / reference.Length;
        int columns = reference.Count;
        _stride = reference.Slots;
        _distances = new Scratch(rows * _stride);
        reference.MeasureCosineDistances(test, _distances.Span);

        using var totals = new Scratch(rows * _stride);
        Accumulate(rows, columns, totals.Span);
        var last = new FramePair(rows - 1, columns - 1);
        Cost = totals.Span[IndexOf(last)] / (rows + columns);

        _end = rows + columns;
        _pairs = ArrayPool<FramePair>.Shared.Rent(_end);
        _first = _end - 1;
        _pairs[_first] = last;
        while (_pairs[_first] != default)
        {
            _pairs[_first - 1] = FindPrevious(_pairs[_first], totals.Span);
            _first--;
        }
    }

    /// <summary>The mean distance along the path.</summary>
    public float Cost { get; }

    /// <summary>The path in time order.</summary>
    public ReadOnlySpan<FramePair> Pairs => _pairs.AsSpan(_first.._end);

    /// <summary>The distance between two frames.</summary>
    public float this[FramePair pair] => _distances.Span[IndexOf(pair)];

    public void Dispose()
    {
        _distances.Dispose();
        ArrayPool<FramePair>.Shared.Return(_pairs);
    }

    private int IndexOf(FramePair pair) => pair.Test * _stride + pair.Reference;

    /// <summary>A diagonal step counts its distance twice, so that all paths have the same weight.</summary>
    private void Accumulate(int rows, int columns, Span<float> totals)
    {
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<float> distances = _distances.Span.Slice(row * _stride, columns);
            float diagonal = row == 0 ? 0 : float.PositiveInfinity;
            float left = float.PositiveInfinity;
            for (int column = 0; column < columns; column++)
            {
                float above = row == 0 ? float.PositiveInfinity : totals[(row - 1) * _stride + column];
                float notFromLeft = float.MinNative(diagonal + distances[column], above);
                left = float.MinNative(notFromLeft, left) + distances[column];
                totals[row * _stride + column] = left;
                diagonal = above;
            }
        }
    }

    private FramePair FindPrevious(FramePair pair, ReadOnlySpan<float> totals)
    {
        FramePair above = pair with { Test = pair.Test - 1 };
        FramePair left = pair with { Reference = pair.Reference - 1 };
        if (pair.Test == 0 || pair.Reference == 0)
        {
            return pair.Test == 0 ? left : above;
        }

        var diagonal = new FramePair(above.Test, left.Reference);
        FramePair straight = totals[IndexOf(above)] <= totals[IndexOf(left)] ? above : left;
        return totals[IndexOf(diagonal)] + this[pair] <= totals[IndexOf(straight)] ? diagonal : straight;
    }
}
