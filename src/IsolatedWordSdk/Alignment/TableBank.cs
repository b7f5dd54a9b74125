using System.Buffers;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Alignment;

/// <summary>References that are strings of codeword indices. The "test" is then its table of distances to the codewords.</summary>
internal sealed class TableBank : ReferenceBank
{
    private readonly IAligner _aligner;
    private readonly int[][] _references;
    private readonly LaneBlock[] _blocks;
    private readonly int[][] _interleaved;

    public TableBank(IAligner aligner, int[][] references)
    {
        (_aligner, _references) = (aligner, references);
        _blocks = LaneBlock.Arrange(Array.ConvertAll(references, reference => reference.Length));
        _interleaved = Array.ConvertAll(_blocks, block => Enumerable.Range(0, block.Columns * Lanes.Count)
            .Select(slot => slot % Lanes.Count < block.Members.Length ? references[block.Members[slot % Lanes.Count]].ElementAtOrDefault(slot / Lanes.Count) : 0).ToArray());
    }

    public override int Count => _references.Length;

    public override void Align(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        if (_aligner is Dtw dtw)
        {
            for (int i = 0; i < _blocks.Length; i++)
            {
                _blocks[i].Align(dtw, new LookedUpCosts(test, _interleaved[i]), test.Count, wanted, costs);
            }

            return;
        }

        float[] cells = ArrayPool<float>.Shared.Rent(test.Count * _blocks[^1].Columns);
        for (int i = 0; i < Count; i++)
        {
            int columns = _references[i].Length;
            new LookedUpCosts(test, _references[i]).LookUp(0, wanted[i] ? test.Count : 0, _references[i], cells, columns);
            costs[i] = wanted[i] ? _aligner.Align(new DistanceGrid(test.Count, columns, cells)).Cost : float.PositiveInfinity;
        }

        ArrayPool<float>.Shared.Return(cells);
    }

    private readonly struct LookedUpCosts(FeatureSequence table, int[] indices) : ILocalCosts
    {
        public void Fill(int firstRow, int rows, int firstColumn, int columns, Span<float> costs, int stride) =>
            LookUp(firstRow, rows, indices.AsSpan(firstColumn * Lanes.Count, columns * Lanes.Count), costs, stride);

        public void LookUp(int firstRow, int rows, ReadOnlySpan<int> codewords, Span<float> costs, int stride)
        {
            for (int row = 0; row < rows; row++)
            {
                ReadOnlySpan<float> distances = table[firstRow + row];
                Span<float> target = costs.Slice(row * stride, codewords.Length);
                for (int i = 0; i < codewords.Length; i++)
                {
                    target[i] = distances[codewords[i]];
                }
            }
        }
    }
}
