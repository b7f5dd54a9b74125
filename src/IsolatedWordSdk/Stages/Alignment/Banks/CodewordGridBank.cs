using System.Buffers;
using IsolatedWordSdk.Distances;

namespace IsolatedWordSdk.Alignment;

/// <summary>Strings of codeword indices for an aligner that takes one grid at a time.</summary>
internal sealed class CodewordGridBank(IAligner aligner, int[][] references) : IReferenceBank<DistanceTable>
{
    private readonly int _longest = references.Max(reference => reference.Length);

    public void Align(DistanceTable test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        float[] cells = ArrayPool<float>.Shared.Rent(test.Frames * _longest);
        for (int i = 0; i < references.Length; i++)
        {
            costs[i] = wanted[i] ? Align(test, references[i], cells) : float.PositiveInfinity;
        }

        ArrayPool<float>.Shared.Return(cells);
    }

    private float Align(DistanceTable test, int[] reference, float[] cells)
    {
        for (int row = 0; row < test.Frames; row++)
        {
            test.LookUp(row, reference, cells.AsSpan(row * reference.Length));
        }

        return aligner.Align(new DistanceGrid(test.Frames, reference.Length, cells)).Cost;
    }
}
