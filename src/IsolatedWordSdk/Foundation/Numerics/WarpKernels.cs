using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// One move of a dynamic programme along a whole row: <c>results = min(rivals, from + weight × costs)</c>.
/// </summary>
/// <remarks>
/// The spans hold whole groups, and may be the same memory. The costs must be finite if the weight is 0.
/// </remarks>
internal readonly ref struct RelaxKernel(
    Span<float> results,
    ReadOnlySpan<float> rivals,
    ReadOnlySpan<float> from,
    ReadOnlySpan<float> costs,
    float weight
) : IKernel
{
    private readonly Operand _results = new(results, Lanes.Pad(results.Length));
    private readonly Operand _rivals = new(rivals, results.Length);
    private readonly Operand _from = new(from, results.Length);
    private readonly Operand _costs = new(costs, results.Length);
    private readonly int _length = results.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float results = ref _results.Start;
        ref float rivals = ref _rivals.Start;
        ref float from = ref _from.Start;
        ref float costs = ref _costs.Start;
        T factor = Broadcast<T>(weight);
        nint length = _length;
        for (nint i = 0; i < length; i += Width<T>())
        {
            T total = MultiplyAdd(Load<T>(ref costs, i), factor, Load<T>(ref from, i));
            Min(Load<T>(ref rivals, i), total).Store(ref results, i);
        }
    }
}

/// <summary>
/// A move through two or three cells along a whole row: <c>results = min(results, from + Σ weight × costs)</c>.
/// </summary>
/// <remarks>For two cells, <paramref name="third"/> is empty.</remarks>
internal readonly ref struct LongRelaxKernel(
    Span<float> results,
    ReadOnlySpan<float> from,
    ReadOnlySpan<float> first,
    ReadOnlySpan<float> second,
    ReadOnlySpan<float> third,
    (float First, float Second, float Third) weights
) : IKernel
{
    private readonly Operand _results = new(results, Lanes.Pad(results.Length));
    private readonly Operand _from = new(from, results.Length);
    private readonly Operand _first = new(first, results.Length);
    private readonly Operand _second = new(second, results.Length);
    private readonly Operand _third = new(third, third.IsEmpty ? 0 : results.Length);
    private readonly bool _hasThird = !third.IsEmpty;
    private readonly int _length = results.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float results = ref _results.Start;
        ref float from = ref _from.Start;
        ref float first = ref _first.Start;
        ref float second = ref _second.Start;
        ref float third = ref _third.Start;
        T firstWeight = Broadcast<T>(weights.First);
        T secondWeight = Broadcast<T>(weights.Second);
        T thirdWeight = Broadcast<T>(weights.Third);
        bool hasThird = _hasThird;
        nint length = _length;
        for (nint i = 0; i < length; i += Width<T>())
        {
            T total = MultiplyAdd(Load<T>(ref first, i), firstWeight, Load<T>(ref from, i));
            total = MultiplyAdd(Load<T>(ref second, i), secondWeight, total);
            if (hasThird)
            {
                total = MultiplyAdd(Load<T>(ref third, i), thirdWeight, total);
            }

            Min(Load<T>(ref results, i), total).Store(ref results, i);
        }
    }
}

/// <summary>
/// The move that stays in its row: <c>row[j] = min(row[j], row[j − 1] + weight × costs[j])</c>, group by group.
/// </summary>
internal readonly ref struct ScanKernel(Span<float> row, ReadOnlySpan<float> costs, float weight) : IKernel
{
    private readonly Operand _row = new(row, Lanes.Pad(row.Length));
    private readonly Operand _costs = new(costs, row.Length);
    private readonly int _length = row.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float row = ref _row.Start;
        ref float costs = ref _costs.Start;
        T factor = Broadcast<T>(weight);
        nint length = _length;
        for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            T best = Broadcast<T>(float.PositiveInfinity);
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                T fromLeft = MultiplyAdd(Load<T>(ref costs, i), factor, best);
                best = Min(Load<T>(ref row, i), fromLeft);
                best.Store(ref row, i);
            }
        }
    }
}

/// <summary>Sets each lane to infinity outside its own range of columns, <c>starts ≤ column &lt; ends</c>.</summary>
internal readonly ref struct MaskKernel(
    Span<float> row,
    int firstColumn,
    ReadOnlySpan<float> starts,
    ReadOnlySpan<float> ends
) : IKernel
{
    private readonly Operand _row = new(row, Lanes.Pad(row.Length));
    private readonly Operand _starts = new(starts, Lanes.Count);
    private readonly Operand _ends = new(ends, Lanes.Count);
    private readonly int _length = row.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float row = ref _row.Start;
        T infinity = Broadcast<T>(float.PositiveInfinity);
        T one = Broadcast<T>(1);
        nint length = _length;
        for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            T start = Load<T>(ref _starts.Start, lane);
            T end = Load<T>(ref _ends.Start, lane);
            T column = Broadcast<T>(firstColumn);
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                T cutAtEnd = IfLess(column, end, ifLess: Load<T>(ref row, i), otherwise: infinity);
                T cutAtBoth = IfLess(column, start, ifLess: infinity, otherwise: cutAtEnd);
                cutAtBoth.Store(ref row, i);
                column += one;
            }
        }
    }
}
