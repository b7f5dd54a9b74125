using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>One move of a dynamic programme along a whole row: <c>results = min(rivals, from + weight × costs)</c>.</summary>
/// <remarks>The spans hold whole groups, and may be the same memory. The costs must be finite if the weight is 0.</remarks>
internal readonly ref struct RelaxKernel(Span<float> results, ReadOnlySpan<float> rivals, ReadOnlySpan<float> from, ReadOnlySpan<float> costs, float weight) : IKernel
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
        ref float results = ref _results, rivals = ref _rivals, from = ref _from, costs = ref _costs;
        T w = T.Broadcast(weight);
        for (nint i = 0, length = _length; i < length; i += T.Count)
        {
            T.Min(T.Load(ref rivals, i), T.MultiplyAdd(T.Load(ref costs, i), w, T.Load(ref from, i))).Store(ref results, i);
        }
    }
}

/// <summary>A move through two or three cells along a whole row: <c>results = min(results, from + Σ weight × costs)</c>.</summary>
/// <remarks>For two cells, <paramref name="third"/> is empty.</remarks>
internal readonly ref struct LongRelaxKernel(Span<float> results, ReadOnlySpan<float> from, ReadOnlySpan<float> first, ReadOnlySpan<float> second, ReadOnlySpan<float> third, (float, float, float) weights) : IKernel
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
        ref float results = ref _results, from = ref _from, first = ref _first, second = ref _second, third = ref _third;
        T u = T.Broadcast(weights.Item1), v = T.Broadcast(weights.Item2), w = T.Broadcast(weights.Item3);
        bool hasThird = _hasThird;
        for (nint i = 0, length = _length; i < length; i += T.Count)
        {
            T total = T.MultiplyAdd(T.Load(ref second, i), v, T.MultiplyAdd(T.Load(ref first, i), u, T.Load(ref from, i)));
            T.Min(T.Load(ref results, i), hasThird ? T.MultiplyAdd(T.Load(ref third, i), w, total) : total).Store(ref results, i);
        }
    }
}

/// <summary>The move that stays in its row: <c>row[j] = min(row[j], row[j − 1] + weight × costs[j])</c>, group by group.</summary>
internal readonly ref struct ScanKernel(Span<float> row, ReadOnlySpan<float> costs, float weight) : IKernel
{
    private readonly ref float _row = ref Lanes.Start(row, Lanes.Pad(row.Length));
    private readonly ref float _costs = ref Lanes.Start(costs, row.Length);
    private readonly int _length = row.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float row = ref _row, costs = ref _costs;
        T w = T.Broadcast(weight);
        for (nint lane = 0, length = _length; lane < Lanes.Count; lane += T.Count)
        {
            T best = T.Broadcast(float.PositiveInfinity);
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                best = T.Min(T.Load(ref row, i), T.MultiplyAdd(T.Load(ref costs, i), w, best));
                best.Store(ref row, i);
            }
        }
    }
}

/// <summary>Sets each lane to infinity outside its own range of columns, <c>starts ≤ column &lt; ends</c>.</summary>
internal readonly ref struct MaskKernel(Span<float> row, int firstColumn, ReadOnlySpan<float> starts, ReadOnlySpan<float> ends) : IKernel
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
        T infinity = T.Broadcast(float.PositiveInfinity), one = T.Broadcast(1);
        for (nint lane = 0, length = _length; lane < Lanes.Count; lane += T.Count)
        {
            T start = T.Load(ref _starts, lane), end = T.Load(ref _ends, lane), column = T.Broadcast(firstColumn);
            for (nint i = lane; i < length; i += Lanes.Count, column += one)
            {
                T.IfLess(column, start, infinity, T.IfLess(column, end, T.Load(ref row, i), infinity)).Store(ref row, i);
            }
        }
    }
}
