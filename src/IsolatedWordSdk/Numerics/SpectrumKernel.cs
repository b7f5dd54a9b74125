using System.Numerics;
using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>The constants of a real FFT whose size is a power of two, 8 or more. Thread-safe.</summary>
internal sealed class FftPlan
{
    public FftPlan(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(BitOperations.IsPow2(size) && size >= 8, true, nameof(size));
        Size = size;
        Twiddles = new float[size];
        Reversed = new int[size / 2];
        for (int k = 0; k < size / 2; k++)
        {
            (double sin, double cos) = double.SinCosPi(-2.0 * k / size);
            (Twiddles[2 * k], Twiddles[2 * k + 1]) = ((float)cos, (float)sin);
            Reversed[k] = Reversed[k / 2] / 2 + k % 2 * size / 4;
        }
    }

    public int Size { get; }

    public int Bins => Size / 2 + 1;

    /// <summary>exp(−2πik / Size), as real and imaginary parts in turn.</summary>
    public float[] Twiddles { get; }

    /// <summary>The bit-reversal permutation of Size / 2 points.</summary>
    public int[] Reversed { get; }
}

/// <summary>The power spectra of 16 real frames at once, one frame a lane: [sample][lane] in, [bin][lane] out.</summary>
/// <remarks>
/// With a frame a lane, no butterfly needs a shuffle. Even and odd samples act as the two parts of a complex
/// signal of half the length. The frames are overwritten.
/// </remarks>
internal readonly ref struct SpectrumKernel(FftPlan plan, Span<float> frames, Span<float> powers) : IKernel
{
    private const int Point = 2 * Lanes.Count;
    private const int Imaginary = Lanes.Count;

    private readonly ref float _frames = ref Lanes.Start(frames, plan.Size * Lanes.Count);
    private readonly ref float _powers = ref Lanes.Start(powers, plan.Bins * Lanes.Count);

    public void Run<T>()
        where T : struct, IVector<T>
    {
        for (int lane = 0; lane < Lanes.Count; lane += T.Count)
        {
            ref float z = ref Unsafe.Add(ref _frames, lane);
            int span = plan.Size / 4;
            for (; span >= 2; span /= 4)
            {
                TwoStages<T>(ref z, span, plan.Twiddles);
            }

            if (span == 1)
            {
                LastStage<T>(ref z, plan.Size / 2);
            }

            Unpack<T>(ref z, ref Unsafe.Add(ref _powers, lane), plan.Twiddles, plan.Reversed);
        }
    }

    /// <summary>Two decimation-in-frequency stages in one pass over memory, pairing points <paramref name="span"/> and half that apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TwoStages<T>(ref float z, int span, float[] twiddles)
        where T : struct, IVector<T>
    {
        nint quarter = span / 2 * Point, end = twiddles.Length * Lanes.Count;
        for (int k = 0, step = twiddles.Length / span; k < span / 2; k++)
        {
            T c1 = T.Broadcast(twiddles[k * step]), s1 = T.Broadcast(twiddles[k * step + 1]);
            T c2 = T.Broadcast(twiddles[2 * k * step]), s2 = T.Broadcast(twiddles[2 * k * step + 1]);
            T c3 = c1 * c2 - s1 * s2, s3 = T.MultiplyAdd(c1, s2, s1 * c2);
            for (nint a = k * Point; a < end; a += 4 * quarter)
            {
                nint b = a + quarter, c = b + quarter, d = c + quarter;
                T ar = T.Load(ref z, a), ai = T.Load(ref z, a + Imaginary), cr = T.Load(ref z, c), ci = T.Load(ref z, c + Imaginary);
                T pr = ar + cr, pi = ai + ci, mr = ar - cr, mi = ai - ci;
                T br = T.Load(ref z, b), bi = T.Load(ref z, b + Imaginary), dr = T.Load(ref z, d), di = T.Load(ref z, d + Imaginary);
                T qr = br + dr, qi = bi + di, nr = br - dr, ni = bi - di;
                (pr + qr).Store(ref z, a);
                (pi + qi).Store(ref z, a + Imaginary);
                Rotate(pr - qr, pi - qi, c2, s2, ref z, b);
                Rotate(mr + ni, mi - nr, c1, s1, ref z, c);
                Rotate(mr - ni, mi + nr, c3, s3, ref z, d);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(T real, T imaginary, T cos, T sin, ref float z, nint at)
        where T : struct, IVector<T>
    {
        (real * cos - imaginary * sin).Store(ref z, at);
        T.MultiplyAdd(real, sin, imaginary * cos).Store(ref z, at + Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LastStage<T>(ref float z, int points)
        where T : struct, IVector<T>
    {
        for (nint a = 0; a < points * Point; a += 2 * Point)
        {
            T ar = T.Load(ref z, a), ai = T.Load(ref z, a + Imaginary), br = T.Load(ref z, a + Point), bi = T.Load(ref z, a + Point + Imaginary);
            (ar + br).Store(ref z, a);
            (ai + bi).Store(ref z, a + Imaginary);
            (ar - br).Store(ref z, a + Point);
            (ai - bi).Store(ref z, a + Point + Imaginary);
        }
    }

    /// <summary>Separates the spectra of the even and odd samples, and joins them into bins k and N/2 − k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack<T>(ref float z, ref float powers, float[] twiddles, int[] reversed)
        where T : struct, IVector<T>
    {
        T quarter = T.Broadcast(0.25f);
        for (int k = 0, points = reversed.Length; k <= points / 2; k++)
        {
            nint a = reversed[k] * Point, b = reversed[(points - k) & (points - 1)] * Point;
            T ar = T.Load(ref z, a), ai = T.Load(ref z, a + Imaginary), br = T.Load(ref z, b), bi = T.Load(ref z, b + Imaginary);
            T evenR = ar + br, evenI = ai - bi, oddR = ai + bi, oddI = br - ar;
            T cos = T.Broadcast(twiddles[2 * k]), sin = T.Broadcast(twiddles[2 * k + 1]);
            T turnedR = oddR * cos - oddI * sin, turnedI = T.MultiplyAdd(oddR, sin, oddI * cos);
            T lowR = evenR + turnedR, lowI = evenI + turnedI, highR = evenR - turnedR, highI = evenI - turnedI;
            (T.MultiplyAdd(lowR, lowR, lowI * lowI) * quarter).Store(ref powers, k * Lanes.Count);
            (T.MultiplyAdd(highR, highR, highI * highI) * quarter).Store(ref powers, (points - k) * Lanes.Count);
        }
    }
}
