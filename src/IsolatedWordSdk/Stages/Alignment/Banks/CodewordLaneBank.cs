using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>Strings of codeword indices for DTW, one a lane. Their distances are looked up, not computed.</summary>
internal sealed class CodewordLaneBank : IReferenceBank<DistanceTable>
{
    private readonly Dtw _dtw;
    private readonly LaneBlock[] _blocks;

    /// <summary>For each block, its codewords as [column][lane].</summary>
    private readonly TableIndices[] _codewords;

    public CodewordLaneBank(Dtw dtw, int[][] references)
    {
        _dtw = dtw;
        _blocks = LaneBlock.Arrange(Array.ConvertAll(references, reference => reference.Length));
        _codewords = Array.ConvertAll(_blocks, block => block.Interleave(references));
    }

    public void Align(DistanceTable test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        for (int i = 0; i < _blocks.Length; i++)
        {
            _blocks[i].Align(_dtw, new LookedUpCosts(test, _codewords[i]), test.Frames, wanted, costs);
        }
    }

    private readonly struct LookedUpCosts(DistanceTable table, TableIndices codewords) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride)
        {
            Range own = firstColumn..(firstColumn + columns);
            for (int row = 0; row < rows; row++)
            {
                codewords.LookUp(table[firstRow + row], own, costs[(row * stride)..]);
            }
        }
    }
}
