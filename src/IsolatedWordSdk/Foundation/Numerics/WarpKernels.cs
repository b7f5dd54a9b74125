using System.Runtime.CompilerServices;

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
    private readonly ref float _results = ref Lanes.Start(results, Lanes.Pad(results.Length));
    private readonly ref float _rivals = ref Lanes.Start(rivals, results.Length);
    private readonly ref float _from = ref Lanes.Start(from, results.Length);
    private readonly ref float _costs = ref Lanes.Start(costs, results.Length);
    private readonly int _length = results.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float results = ref _results;
        ref float rivals = ref _rivals;
        ref float from = ref _from;
        ref float costs = ref _costs;
        T factor = T.Broadcast(weight);
        nint length = _length;
        for (nint i = 0; i < length; i += T.Count)
        {
            T total = T.MultiplyAdd(T.Load(ref costs, i), factor, T.Load(ref from, i));
            T.Min(T.Load(ref rivals, i), total).Store(ref results, i);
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
    private readonly ref float _results = ref Lanes.Start(results, Lanes.Pad(results.Length));
    private readonly ref float _from = ref Lanes.Start(from, results.Length);
    private readonly ref float _first = ref Lanes.Start(first, results.Length);
    private readonly ref float _second = ref Lanes.Start(second, results.Length);
    private readonly ref float _third = ref Lanes.Start(third, third.IsEmpty ? 0 : results.Length);
    private readonly bool _hasThird = !third.IsEmpty;
    private readonly int _length = results.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float results = ref _results;
        ref float from = ref _from;
        ref float first = ref _first;
        ref float second = ref _second;
        ref float third = ref _third;
        T firstWeight = T.Broadcast(weights.First);
        T secondWeight = T.Broadcast(weights.Second);
        T thirdWeight = T.Broadcast(weights.Third);
        bool hasThird = _hasThird;
        nint length = _length;
        for (nint i = 0; i < length; i += T.Count)
        {
            T total = T.MultiplyAdd(T.Load(ref first, i), firstWeight, T.Load(ref from, i));
            total = T.MultiplyAdd(T.Load(ref second, i), secondWeight, total);
            if (hasThird)
            {
                total = T.MultiplyAdd(T.Load(ref third, i), thirdWeight, total);
            }

            T.Min(T.Load(ref results, i), total).Store(ref results, i);
        }
    }
}

/// <summary>
/// The move that stays in its row: <c>row[j] = min(row[j], row[j − 1] + weight × costs[j])</c>, group by group.
/// </summary>
internal readonly ref struct ScanKernel(Span<float> row, ReadOnlySpan<float> costs, float weight) : IKernel
{
    private readonly ref float _row = ref Lanes.Start(row, Lanes.Pad(row.Length));
    private readonly ref float _costs = ref Lanes.Start(costs, row.Length);
    private readonly int _length = row.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float row = ref _row;
        ref float costs = ref _costs;
        T factor = T.Broadcast(weight);
        nint length = _length;
        for (nint lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            T best = T.Broadcast(float.PositiveInfinity);
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                T fromLeft = T.MultiplyAdd(T.Load(ref costs, i), factor, best);
                best = T.Min(T.Load(ref row, i), fromLeft);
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
    private readonly ref float _row = ref Lanes.Start(row, Lanes.Pad(row.Length));
    private readonly ref float _starts = ref Lanes.Start(starts, Lanes.Count);
    private readonly ref float _ends = ref Lanes.Start(ends, Lanes.Count);
    private readonly int _length = row.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float row = ref _row;
        T infinity = T.Broadcast(float.PositiveInfinity);
        T one = T.Broadcast(1);
        nint length = _length;
        for (nint lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            T start = T.Load(ref _starts, lane);
            T end = T.Load(ref _ends, lane);
            T column = T.Broadcast(firstColumn);
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                T cutAtEnd = T.IfLess(column, end, ifLess: T.Load(ref row, i), otherwise: infinity);
                T cutAtBoth = T.IfLess(column, start, ifLess: infinity, otherwise: cutAtEnd);
                cutAtBoth.Store(ref row, i);
                column += one;
            }
        }
    }
}
