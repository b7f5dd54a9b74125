using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>A stretch that may be a word, and its mean distance from one of the word's mean takes.</summary>
internal readonly record struct Proposal(FrameSpan Span, float Cost);

/// <summary>Subsequence DTW of a stream against a block of mean takes, a frame at a time. Not thread-safe.</summary>
internal sealed class BlockSearch
{
    private const int Rows = 4;
    private const int Lead = SubsequenceRow.Lead * Lanes.Count;

    /// <summary>A frame that lies this near to a take's is the same sound.</summary>
    private const float SameSound = 0.5f;

    /// <summary>A path in a take's last frames has only its margin left, and would fit any pause.</summary>
    private const int Margin = 3;

    private readonly TakeBlock _block;
    private readonly SubsequenceRow[] _rows;

    public BlockSearch(TakeBlock block)
    {
        _block = block;
        int size = Lead + block.Lengths[^1] * Lanes.Count;
        SubsequenceRow NewRow(int age) => new(new float[size], new float[size], new float[size]);
        _rows = [.. Enumerable.Range(0, Rows).Select(NewRow)];
        Clear();
    }

    public int Takes => _block.Words.Length;

    public int WordOf(int lane) => _block.Words[lane];

    /// <summary>Takes the next step of the stream, in the form that the block measures.</summary>
    public void Advance(ReadOnlySpan<float> step)
    {
        SubsequenceRow now = _rows[^1];
        _rows.AsSpan(..^1).CopyTo(_rows.AsSpan(1));
        _rows[0] = now;

        _block.Measure(step, now.Costs.AsSpan(Lead));
        Lanes.Run(new SubsequenceKernel(now, _rows[1], _rows[2], _rows[3]));
    }

    /// <summary>Whether any path that ended a step before the latest is so cheap. Most blocks have none.</summary>
    public bool HasEndedUnder(float mostCost)
    {
        float[] totals = _rows[1].Totals;
        int[] lengths = _block.Lengths;
        for (int lane = 0; lane < lengths.Length; lane++)
        {
            if (totals[IndexOf(lengths[lane] - 1, lane)] <= mostCost * lengths[lane])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The path that ended a step before the latest, if it is cheaper than those that end beside it.
    /// </summary>
    /// <param name="lane">Whose path.</param>
    /// <param name="now">How many frames the stream has had.</param>
    public Proposal? FindEnded(int lane, long now)
    {
        int columns = _block.Lengths[lane];
        int last = IndexOf(columns - 1, lane);
        float total = _rows[1].Totals[last];
        bool isLeast = total <= _rows[2].Totals[last] && total < _rows[0].Totals[last];
        return isLeast ? new Proposal(SpanOf(_rows[1], last, now - _block.Stride), total / columns) : null;
    }

    /// <summary>The path that ends with the stream, if it is cheaper than the one before it.</summary>
    public Proposal? FindLast(int lane, long now)
    {
        int columns = _block.Lengths[lane];
        int last = IndexOf(columns - 1, lane);
        float total = _rows[0].Totals[last];
        return total < _rows[1].Totals[last] ? new Proposal(SpanOf(_rows[0], last, now), total / columns) : null;
    }

    /// <summary>
    /// Whether a path through a take of at least some length began by a given frame, fits, and is still going.
    /// </summary>
    public bool IsUnderway(int leastLength, long begunBy, float mostCost, long now)
    {
        int margin = (Margin + _block.Stride - 1) / _block.Stride;
        for (int lane = 0; lane < Takes; lane++)
        {
            bool isLongEnough = _block.Lengths[lane] * _block.Stride >= leastLength;
            int columns = isLongEnough ? _block.Lengths[lane] - margin : 0;
            for (int column = 0; column < columns; column++)
            {
                int at = IndexOf(column, lane);
                bool fitsSoFar = _rows[0].Totals[at] < mostCost * (column + 1);
                bool fitsNow = Math.Min(_rows[0].Costs[at], _rows[1].Costs[at]) < SameSound;
                if (fitsSoFar && fitsNow && SpanOf(_rows[0], at, now).First <= begunBy)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Forgets all frames. No path can run through those that never were.</summary>
    public void Clear()
    {
        foreach (SubsequenceRow row in _rows)
        {
            row.Costs.AsSpan(Lead).Fill(float.PositiveInfinity);
            row.Totals.AsSpan().Fill(float.PositiveInfinity);
            row.Totals.AsSpan(Lead - Lanes.Count, Lanes.Count).Clear();
        }
    }

    private static int IndexOf(int column, int lane) => Lead + column * Lanes.Count + lane;

    private FrameSpan SpanOf(SubsequenceRow row, int at, long end) =>
        new(end - _block.Stride * (int)row.Lengths[at], end);
}
