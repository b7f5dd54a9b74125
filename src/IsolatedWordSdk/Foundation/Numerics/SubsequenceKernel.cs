using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>What subsequence DTW keeps of one frame of a stream. Each array lies as [column][lane].</summary>
/// <param name="Costs">The distance from the frame to each reference frame.</param>
/// <param name="Totals">The cost of the best path that ends there.</param>
/// <param name="Lengths">How many frames of the stream that path covers.</param>
internal sealed record SubsequenceRow(float[] Costs, float[] Totals, float[] Lengths)
{
    /// <summary>
    /// Two columns stand before the references' own. Paths start from the second, and none from the first.
    /// </summary>
    public const int Lead = 2;
}

/// <summary>Advances subsequence DTW by one frame of a stream, for a reference in each lane.</summary>
/// <remarks>
/// A reference frame counts once, whether it takes one, two or three frames of the stream, or shares one with its
/// neighbour. So all paths through a reference have the same weight, and the speech may run at a third to double speed.
/// </remarks>
internal readonly ref struct SubsequenceKernel(
    SubsequenceRow now,
    SubsequenceRow oneAgo,
    SubsequenceRow twoAgo,
    SubsequenceRow threeAgo
) : IKernel
{
    private const int Column = Lanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        int size = Lanes.Pad(now.Costs.Length);
        ref float costs0 = ref Lanes.Start(now.Costs, size);
        ref float costs1 = ref Lanes.Start(oneAgo.Costs, size);
        ref float costs2 = ref Lanes.Start(twoAgo.Costs, size);
        ref float totals0 = ref Lanes.Start(now.Totals, size);
        ref float totals1 = ref Lanes.Start(oneAgo.Totals, size);
        ref float totals2 = ref Lanes.Start(twoAgo.Totals, size);
        ref float totals3 = ref Lanes.Start(threeAgo.Totals, size);
        ref float lengths0 = ref Lanes.Start(now.Lengths, size);
        ref float lengths1 = ref Lanes.Start(oneAgo.Lengths, size);
        ref float lengths2 = ref Lanes.Start(twoAgo.Lengths, size);
        ref float lengths3 = ref Lanes.Start(threeAgo.Lengths, size);

        T one = T.Broadcast(1);
        T two = T.Broadcast(2);
        T three = T.Broadcast(3);
        T half = T.Broadcast(1 / 2f);
        T third = T.Broadcast(1 / 3f);
        for (nint at = SubsequenceRow.Lead * Column; at < size; at += T.Count)
        {
            nint before = at - Column;
            T cost = T.Load(ref costs0, at);
            T sumOfTwo = cost + T.Load(ref costs1, at);
            T sumOfThree = sumOfTwo + T.Load(ref costs2, at);

            var best = new Path<T>(T.Load(ref totals1, before) + cost, T.Load(ref lengths1, before) + one);
            best = best.Or(T.Load(ref totals2, before) + sumOfTwo * half, T.Load(ref lengths2, before) + two);
            best = best.Or(T.Load(ref totals3, before) + sumOfThree * third, T.Load(ref lengths3, before) + three);

            nint twoBefore = before - Column;
            T shared = cost + T.Load(ref costs0, before);
            best = best.Or(T.Load(ref totals1, twoBefore) + shared, T.Load(ref lengths1, twoBefore) + one);

            best.Total.Store(ref totals0, at);
            best.Length.Store(ref lengths0, at);
        }
    }

    private readonly record struct Path<T>(T Total, T Length)
        where T : struct, IVector<T>
    {
        /// <summary>In each lane, the cheaper of this path and another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Path<T> Or(T total, T length) => new(T.Min(total, Total), T.IfLess(total, Total, length, Length));
    }
}
