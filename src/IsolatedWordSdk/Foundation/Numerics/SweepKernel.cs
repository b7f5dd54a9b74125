using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// The weight of a distance that is reached along the diagonal, from the row above, and from the left.
/// </summary>
internal readonly record struct SweepWeights(float Diagonal, float Down, float Along);

/// <summary>
/// Advances unconstrained DTW by up to four rows in one pass. The rows' chains of minima overlap, which hides their
/// latency.
/// </summary>
/// <remarks>
/// <paramref name="totals"/> is the row above, and becomes the last of the new rows; <paramref name="least"/> receives
/// its minimum in each lane. <paramref name="corner"/> is the total to the left of the row above. Four rows of
/// <paramref name="costs"/> are always read.
/// </remarks>
internal readonly ref struct SweepKernel(
    Span<float> totals,
    ReadOnlySpan<float> costs,
    int rows,
    float corner,
    SweepWeights weights,
    Span<float> least
) : IKernel
{
    public const int Rows = 4;

    private readonly Operand _totals = new(totals, Lanes.Pad(totals.Length));
    private readonly Operand _costs = new(costs, Rows * totals.Length);
    private readonly Operand _least = new(least, Lanes.Count);
    private readonly int _length = totals.Length;

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref float totals = ref _totals.Start;
        ref float costs = ref _costs.Start;
        T both = Broadcast<T>(weights.Diagonal);
        T down = Broadcast<T>(weights.Down);
        T along = Broadcast<T>(weights.Along);
        nint length = _length;
        nint count = rows;
        for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            T diagonal = Broadcast<T>(corner);
            T left0 = Broadcast<T>(float.PositiveInfinity);
            T left1 = left0;
            T left2 = left0;
            T left3 = left0;
            T least = left0;
            for (nint i = lane; i < length; i += Lanes.Count)
            {
                T above = Load<T>(ref totals, i);
                T cell0 = Cell(diagonal, above, left0, Load<T>(ref costs, i), both, down, along);
                T cell1 = Cell(left0, cell0, left1, Load<T>(ref costs, i + length), both, down, along);
                T cell2 = Cell(left1, cell1, left2, Load<T>(ref costs, i + 2 * length), both, down, along);
                left3 = Cell(left2, cell2, left3, Load<T>(ref costs, i + 3 * length), both, down, along);
                diagonal = above;
                left0 = cell0;
                left1 = cell1;
                left2 = cell2;

                T last;
                if (count == Rows)
                {
                    last = left3;
                }
                else if (count == 3)
                {
                    last = cell2;
                }
                else if (count == 2)
                {
                    last = cell1;
                }
                else
                {
                    last = cell0;
                }

                last.Store(ref totals, i);
                least = Min(least, last);
            }

            least.Store(ref _least.Start, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cell<T>(T diagonal, T above, T left, T cost, T both, T down, T along)
        where T : struct, IVector<T>
    {
        T fromDiagonal = MultiplyAdd(cost, both, diagonal);
        T fromAbove = MultiplyAdd(cost, down, above);
        T fromLeft = MultiplyAdd(cost, along, left);
        return Min(Min(fromDiagonal, fromAbove), fromLeft);
    }
}
