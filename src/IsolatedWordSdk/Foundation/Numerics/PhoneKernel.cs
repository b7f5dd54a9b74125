using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>One state of many three-state HMMs, each in a lane.</summary>
/// <param name="capacity">How many there may be.</param>
internal sealed class StateLanes(int capacity)
{
    /// <summary>How well the latest frame fits.</summary>
    public float[] Scores { get; } = new float[Lanes.Pad(capacity)];

    /// <summary>The total score of the best path that ends here.</summary>
    public float[] Totals { get; } = new float[Lanes.Pad(capacity)];

    /// <summary>An integer that the path carries. The kernel moves its bits as a float's, and never adds them.</summary>
    public float[] Origins { get; } = new float[Lanes.Pad(capacity)];
}

/// <summary>Advances Viterbi's recursion by a frame, for a left-to-right HMM of three states in each lane.</summary>
/// <remarks>
/// <code>
/// last   = max(last + stay, max(middle, first − skip) + score of last)
/// middle = max(middle, first) + score of middle
/// first  = max(first, entry) + score of first
/// best   = max(first, middle, last)
/// </code>
/// The scores of <paramref name="entry"/> stand for the stay, since an entry has none of its own. Its totals are used up.
/// </remarks>
internal readonly ref struct PhoneKernel(
    StateLanes entry,
    StateLanes first,
    StateLanes middle,
    StateLanes last,
    float[] bests,
    int count,
    float skipPrice
) : IKernel
{
    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        int size = Lanes.Pad(count);
        var ofEntry = new Row(entry, size);
        var ofFirst = new Row(first, size);
        var ofMiddle = new Row(middle, size);
        var ofLast = new Row(last, size);
        ref float best = ref Lanes.Start<float>(bests, size);

        T skip = Broadcast<T>(-skipPrice);
        T none = Broadcast<T>(float.NegativeInfinity);
        for (nint at = 0; at < size; at += Width<T>())
        {
            Token<T> entering = ofEntry.TokenAt<T>(at);
            Token<T> inFirst = ofFirst.TokenAt<T>(at);
            Token<T> inMiddle = ofMiddle.TokenAt<T>(at);
            Token<T> staying = ofLast.TokenAt<T>(at).Plus(ofEntry.Score<T>(at));
            Token<T> arriving = inMiddle.Or(inFirst.Plus(skip)).Plus(ofLast.Score<T>(at));

            Token<T> newLast = staying.Or(arriving);
            Token<T> newMiddle = inMiddle.Or(inFirst).Plus(ofMiddle.Score<T>(at));
            Token<T> newFirst = inFirst.Or(entering).Plus(ofFirst.Score<T>(at));

            ofLast.Store(newLast, at);
            ofMiddle.Store(newMiddle, at);
            ofFirst.Store(newFirst, at);
            ofEntry.Store(entering with { Total = none }, at);
            Max(newFirst.Total, Max(newMiddle.Total, newLast.Total)).Store(ref best, at);
        }
    }

    private readonly record struct Token<T>(T Total, T Origin)
        where T : struct, IVector<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Token<T> Plus(T score) => new(Total + score, Origin);

        /// <summary>In each lane, the better of this token and another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Token<T> Or(Token<T> other) =>
            new(Max(Total, other.Total), IfLess(Total, other.Total, other.Origin, Origin));
    }

    private readonly ref struct Row(StateLanes state, int size)
    {
        private readonly Operand _scores = new(state.Scores, size);
        private readonly Operand _totals = new(state.Totals, size);
        private readonly Operand _origins = new(state.Origins, size);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Score<T>(nint at)
            where T : struct, IVector<T> => Load<T>(ref _scores.Start, at);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Token<T> TokenAt<T>(nint at)
            where T : struct, IVector<T> => new(Load<T>(ref _totals.Start, at), Load<T>(ref _origins.Start, at));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store<T>(Token<T> token, nint at)
            where T : struct, IVector<T>
        {
            token.Total.Store(ref _totals.Start, at);
            token.Origin.Store(ref _origins.Start, at);
        }
    }
}
