using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>For each slot of a table that lies as [row][slot], its least value and the first row that has it.</summary>
internal readonly ref struct NearestKernel(ReadOnlySpan<float> table, Span<float> least, Span<float> rows) : IKernel
{
    private readonly Operand _table = new(table, table.Length / least.Length * Lanes.Pad(least.Length));
    private readonly Operand _least = new(least, Lanes.Pad(least.Length));
    private readonly Operand _rows = new(rows, least.Length);
    private readonly int _slots = least.Length;
    private readonly int _length = table.Length / least.Length * least.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float table = ref _table.Start;
        T one = Broadcast<T>(1);
        for (nint slot = 0; slot < _slots; slot += Width<T>())
        {
            T least = Broadcast<T>(float.PositiveInfinity);
            T nearest = default;
            T row = default;
            for (nint at = slot; at < _length; at += _slots)
            {
                T value = Load<T>(ref table, at);
                nearest = IfLess(value, least, ifLess: row, otherwise: nearest);
                least = Min(value, least);
                row += one;
            }

            least.Store(ref _least.Start, slot);
            nearest.Store(ref _rows.Start, slot);
        }
    }
}
