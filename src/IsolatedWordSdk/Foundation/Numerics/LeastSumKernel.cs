using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// For each lane of a table that lies as [row][group][lane], the sum over the rows of the least of the groups.
/// </summary>
internal readonly ref struct LeastSumKernel(ReadOnlySpan<float> table, int rowLength, Span<float> sums) : IKernel
{
    private readonly Operand _table = new(table, table.Length / rowLength * Lanes.Pad(rowLength));
    private readonly Operand _sums = new(sums, Lanes.Count);
    private readonly int _length = table.Length / rowLength * rowLength;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            T sum = default;
            for (nint row = lane; row < _length; row += rowLength)
            {
                T least = Load<T>(ref _table.Start, row);
                for (nint i = Lanes.Count; i < rowLength; i += Lanes.Count)
                {
                    least = Min(least, Load<T>(ref _table.Start, row + i));
                }

                sum += least;
            }

            sum.Store(ref _sums.Start, lane);
        }
    }
}
