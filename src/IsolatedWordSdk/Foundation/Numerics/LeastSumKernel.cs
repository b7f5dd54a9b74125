using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// For each lane of a table that lies as [row][group][lane], the sum over the rows of the least of the groups.
/// </summary>
internal readonly ref struct LeastSumKernel(ReadOnlySpan<float> table, int rowLength, Span<float> sums) : IKernel
{
    private readonly ref float _table = ref Lanes.Start(table, table.Length / rowLength * Lanes.Pad(rowLength));
    private readonly ref float _sums = ref Lanes.Start(sums, Lanes.Count);
    private readonly int _length = table.Length / rowLength * rowLength;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        for (nint lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            T sum = default;
            for (nint row = lane; row < _length; row += rowLength)
            {
                T least = T.Load(ref _table, row);
                for (nint i = Lanes.Count; i < rowLength; i += Lanes.Count)
                {
                    least = T.Min(least, T.Load(ref _table, row + i));
                }

                sum += least;
            }

            sum.Store(ref _sums, lane);
        }
    }
}
