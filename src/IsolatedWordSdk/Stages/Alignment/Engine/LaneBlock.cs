using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Up to 16 references that are aligned together: which they are, and how long each is.</summary>
internal readonly record struct LaneBlock(int[] Members, int[] Lengths)
{
    public int Columns => Lengths[^1];

    /// <summary>Groups references of like length, since every lane pays for the longest in its block.</summary>
    public static LaneBlock[] Arrange(IReadOnlyList<int> lengths)
    {
        LaneBlock ToBlock(int[] members) => new(members, Array.ConvertAll(members, i => lengths[i]));

        IEnumerable<int> shortestFirst = Enumerable.Range(0, lengths.Count).OrderBy(i => lengths[i]);
        return [.. shortestFirst.Chunk(Lanes.Count).Select(ToBlock)];
    }

    /// <summary>Prepares the members' frames, so that group j holds frame j of each.</summary>
    public PackedVectors Pack(Metric metric, Func<int, FeatureSequence> framesOf)
    {
        var frames = new PackedVectors(Columns * Lanes.Count, metric.Width);
        for (int lane = 0; lane < Members.Length; lane++)
        {
            metric.Pack(framesOf(Members[lane]), frames, firstSlot: lane, slotStep: Lanes.Count);
        }

        return frames;
    }

    /// <summary>The members' strings of codewords, so that group j holds codeword j of each.</summary>
    public TableIndices Interleave(int[][] strings)
    {
        int[] codewords = new int[Columns * Lanes.Count];
        for (int lane = 0; lane < Members.Length; lane++)
        {
            int[] own = strings[Members[lane]];
            for (int column = 0; column < own.Length; column++)
            {
                codewords[column * Lanes.Count + lane] = own[column];
            }
        }

        return new TableIndices(codewords);
    }

    /// <summary>How many lanes it takes to reach the last wanted member.</summary>
    public int LanesNeeded(ReadOnlySpan<bool> wanted)
    {
        int used = Members.Length;
        while (used > 0 && !wanted[Members[used - 1]])
        {
            used--;
        }

        return used;
    }

    /// <summary>
    /// Writes the cost of each wanted member, and infinity for the others. With none wanted, nothing is computed.
    /// </summary>
    public void Align<TSource>(
        Dtw dtw,
        TSource source,
        int rows,
        ReadOnlySpan<bool> wanted,
        Span<float> costs,
        float limit = float.PositiveInfinity
    )
        where TSource : struct, ILocalCosts
    {
        int used = LanesNeeded(wanted);
        Span<float> results = stackalloc float[Lanes.Count];
        if (used > 0)
        {
            WarpEngine.Run(dtw, source, rows, Lengths.AsSpan(0, used), results, limit: limit);
        }

        for (int lane = 0; lane < Members.Length; lane++)
        {
            costs[Members[lane]] = wanted[Members[lane]] ? results[lane] : float.PositiveInfinity;
        }
    }
}
