using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>For each slot of a table that lies as [row][slot], its least value and the first row that has it.</summary>
internal readonly ref struct NearestKernel(ReadOnlySpan<float> table, Span<float> least, Span<float> rows) : IKernel
{
    private readonly ref float _table = ref Lanes.Start(table, table.Length / least.Length * Lanes.Pad(least.Length));
    private readonly ref float _least = ref Lanes.Start(least, Lanes.Pad(least.Length));
    private readonly ref float _rows = ref Lanes.Start(rows, least.Length);
    private readonly int _slots = least.Length;
    private readonly int _length = table.Length / least.Length * least.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float table = ref _table;
        T one = T.Broadcast(1);
        for (nint slot = 0; slot < _slots; slot += T.Count)
        {
            T least = T.Broadcast(float.PositiveInfinity);
            T nearest = default;
            T row = default;
            for (nint at = slot; at < _length; at += _slots)
            {
                T value = T.Load(ref table, at);
                nearest = T.IfLess(value, least, ifLess: row, otherwise: nearest);
                least = T.Min(value, least);
                row += one;
            }

            least.Store(ref _least, slot);
            nearest.Store(ref _rows, slot);
        }
    }
}
