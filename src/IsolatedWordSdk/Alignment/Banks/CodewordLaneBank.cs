using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Strings of codeword indices for DTW, one a lane. Their distances are looked up, not computed.</summary>
internal sealed class CodewordLaneBank : IReferenceBank<DistanceTable>
{
    private readonly Dtw _dtw;
    private readonly LaneBlock[] _blocks;

    /// <summary>For each block, its codewords as [column][lane].</summary>
    private readonly int[][] _codewords;

    public CodewordLaneBank(Dtw dtw, int[][] references)
    {
        _dtw = dtw;
        _blocks = LaneBlock.Arrange(Array.ConvertAll(references, reference => reference.Length));
        _codewords = Array.ConvertAll(_blocks, block => Interleave(block, references));
    }

    public void Align(DistanceTable test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(_dtw, new LookedUpCosts(test, _codewords[i]), test.Frames, wanted, costs);
        }
    }

    private static int[] Interleave(LaneBlock block, int[][] references)
    {
        int[] codewords = new int[block.Columns * Lanes.Count];
        for (int lane = 0; lane < block.Members.Length; lane++)
        {
            int[] reference = references[block.Members[lane]];
            for (int column = 0; column < reference.Length; column++)
            {
                codewords[column * Lanes.Count + lane] = reference[column];
            }
        }

        return codewords;
    }

    private readonly struct LookedUpCosts(DistanceTable table, int[] codewords) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            ReadOnlySpan<int> own = codewords.AsSpan(firstColumn * Lanes.Count, columns * Lanes.Count);
            for (int row = 0; row < rows; row++)
            {
                table.LookUp(firstRow + row, own, costs[(row * stride)..]);
            }
        }
    }
}
