using System.Runtime.CompilerServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// The power spectra of 16 real frames at once, one frame a lane: [sample][lane] in, [bin][lane] out.
/// </summary>
/// <remarks>
/// With a frame a lane, no butterfly needs a shuffle. Even and odd samples act as the two parts of a complex
/// signal of half the length. The frames are overwritten.
/// </remarks>
internal readonly ref struct SpectrumKernel(FftPlan plan, Span<float> frames, Span<float> powers) : IKernel
{
    private const int Point = 2 * Lanes.Count;
    private const int Imaginary = Lanes.Count;

    private readonly Operand _frames = new(frames, plan.Size * Lanes.Count);
    private readonly Operand _powers = new(powers, plan.Bins * Lanes.Count);

    public void Run<T>()
        where T : struct, IVector<T>
    {
        for (int lane = 0; lane < Lanes.Count; lane += Width<T>())
        {
            ref float z = ref Unsafe.Add(ref _frames.Start, lane);
            int span = plan.Size / 4;
            while (span >= 2)
            {
                TwoStages<T>(ref z, span, plan.Twiddles);
                span /= 4;
            }

            if (span == 1)
            {
                LastStage<T>(ref z, plan.Size / 2);
            }

            Unpack<T>(ref z, ref Unsafe.Add(ref _powers.Start, lane), plan.Twiddles, plan.Reversed);
        }
    }

    /// <summary>
    /// Two decimation-in-frequency stages in one pass over memory, pairing points <paramref name="span"/> and half that
    /// apart.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static void TwoStages<T>(ref float z, int span, float[] twiddles)
        where T : struct, IVector<T>
    {
        nint quarter = span / 2 * Point;
        nint end = twiddles.Length * Lanes.Count;
        int step = twiddles.Length / span;
        for (int k = 0; k < span / 2; k++)
        {
            // The twiddle factor, its square and its cube.
            T cos1 = Broadcast<T>(twiddles[k * step]);
            T sin1 = Broadcast<T>(twiddles[k * step + 1]);
            T cos2 = Broadcast<T>(twiddles[2 * k * step]);
            T sin2 = Broadcast<T>(twiddles[2 * k * step + 1]);
            T cos3 = cos1 * cos2 - sin1 * sin2;
            T sin3 = MultiplyAdd(cos1, sin2, sin1 * cos2);
            for (nint a = k * Point; a < end; a += 4 * quarter)
            {
                nint b = a + quarter;
                nint c = b + quarter;
                nint d = c + quarter;

                // The first stage pairs a with c.
                T aRe = Load<T>(ref z, a);
                T aIm = Load<T>(ref z, a + Imaginary);
                T cRe = Load<T>(ref z, c);
                T cIm = Load<T>(ref z, c + Imaginary);
                T acSumRe = aRe + cRe;
                T acSumIm = aIm + cIm;
                T acGapRe = aRe - cRe;
                T acGapIm = aIm - cIm;

                // It also pairs b with d.
                T bRe = Load<T>(ref z, b);
                T bIm = Load<T>(ref z, b + Imaginary);
                T dRe = Load<T>(ref z, d);
                T dIm = Load<T>(ref z, d + Imaginary);
                T bdSumRe = bRe + dRe;
                T bdSumIm = bIm + dIm;
                T bdGapRe = bRe - dRe;
                T bdGapIm = bIm - dIm;

                // The second stage pairs the two sums, and the two differences with a quarter turn between them.
                (acSumRe + bdSumRe).Store(ref z, a);
                (acSumIm + bdSumIm).Store(ref z, a + Imaginary);
                Rotate(acSumRe - bdSumRe, acSumIm - bdSumIm, cos2, sin2, ref z, b);
                Rotate(acGapRe + bdGapIm, acGapIm - bdGapRe, cos1, sin1, ref z, c);
                Rotate(acGapRe - bdGapIm, acGapIm + bdGapRe, cos3, sin3, ref z, d);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(T real, T imaginary, T cos, T sin, ref float z, nint at)
        where T : struct, IVector<T>
    {
        (real * cos - imaginary * sin).Store(ref z, at);
        MultiplyAdd(real, sin, imaginary * cos).Store(ref z, at + Imaginary);
    }

    [MethodImpl(Jit.Optimized)]
    private static void LastStage<T>(ref float z, int points)
        where T : struct, IVector<T>
    {
        for (nint a = 0; a < points * Point; a += 2 * Point)
        {
            T aRe = Load<T>(ref z, a);
            T aIm = Load<T>(ref z, a + Imaginary);
            T bRe = Load<T>(ref z, a + Point);
            T bIm = Load<T>(ref z, a + Point + Imaginary);
            (aRe + bRe).Store(ref z, a);
            (aIm + bIm).Store(ref z, a + Imaginary);
            (aRe - bRe).Store(ref z, a + Point);
            (aIm - bIm).Store(ref z, a + Point + Imaginary);
        }
    }

    /// <summary>Separates the spectra of the even and odd samples, and joins them into bins k and N/2 − k.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Unpack<T>(ref float z, ref float powers, float[] twiddles, int[] reversed)
        where T : struct, IVector<T>
    {
        T quarter = Broadcast<T>(0.25f);
        int points = reversed.Length;
        for (int k = 0; k <= points / 2; k++)
        {
            // 1. Load point k and its mirror image, which the stages have left in bit-reversed order.
            nint a = reversed[k] * Point;
            nint b = reversed[(points - k) & (points - 1)] * Point;
            T aRe = Load<T>(ref z, a);
            T aIm = Load<T>(ref z, a + Imaginary);
            T bRe = Load<T>(ref z, b);
            T bIm = Load<T>(ref z, b + Imaginary);

            // 2. Separate the two spectra, each at twice its size.
            T evenRe = aRe + bRe;
            T evenIm = aIm - bIm;
            T oddRe = aIm + bIm;
            T oddIm = bRe - aRe;

            // 3. The odd samples come one later, which turns their spectrum.
            T cos = Broadcast<T>(twiddles[2 * k]);
            T sin = Broadcast<T>(twiddles[2 * k + 1]);
            T turnedRe = oddRe * cos - oddIm * sin;
            T turnedIm = MultiplyAdd(oddRe, sin, oddIm * cos);

            // 4. Their sum is the low bin, and their difference the high one.
            T lowRe = evenRe + turnedRe;
            T lowIm = evenIm + turnedIm;
            T highRe = evenRe - turnedRe;
            T highIm = evenIm - turnedIm;
            T lowPower = MultiplyAdd(lowRe, lowRe, lowIm * lowIm) * quarter;
            lowPower.Store(ref powers, k * Lanes.Count);
            T highPower = MultiplyAdd(highRe, highRe, highIm * highIm) * quarter;
            highPower.Store(ref powers, (points - k) * Lanes.Count);
        }
    }
}
