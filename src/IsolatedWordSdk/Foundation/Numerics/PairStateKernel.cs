using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Advances Viterbi's recursion by a frame, for a row of states whose scores have a part in common.</summary>
/// <remarks>
/// <code>
/// totals[i] = max(totals[i], entries[i] + EntryOffset) + (parts[i] + CommonPart) × scales[i] + Offset
/// greatest[i] = max(greatest[i], totals[i])
/// </code>
/// </remarks>
internal readonly ref struct PairStateKernel : IKernel
{
    public required Span<float> Totals { get; init; }

    public required ReadOnlySpan<float> Entries { get; init; }

    public required float EntryOffset { get; init; }

    public required ReadOnlySpan<float> Parts { get; init; }

    public required float CommonPart { get; init; }

    public required ReadOnlySpan<float> Scales { get; init; }

    public required float Offset { get; init; }

    public required Span<float> Greatest { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        int size = Lanes.Pad(Totals.Length);
        ref float totals = ref Lanes.Start<float>(Totals, size);
        ref float entries = ref Lanes.Start(Entries, size);
        ref float parts = ref Lanes.Start(Parts, size);
        ref float scales = ref Lanes.Start(Scales, size);
        ref float greatest = ref Lanes.Start<float>(Greatest, size);

        T entryOffset = T.Broadcast(EntryOffset);
        T commonPart = T.Broadcast(CommonPart);
        T offset = T.Broadcast(Offset);
        for (nint at = 0; at < size; at += T.Count)
        {
            T before = T.Max(T.Load(ref totals, at), T.Load(ref entries, at) + entryOffset);
            T total = T.MultiplyAdd(T.Load(ref parts, at) + commonPart, T.Load(ref scales, at), before + offset);
            total.Store(ref totals, at);
            T.Max(total, T.Load(ref greatest, at)).Store(ref greatest, at);
        }
    }
}
