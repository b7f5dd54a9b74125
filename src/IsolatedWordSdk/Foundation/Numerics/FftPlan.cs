using System.Numerics;

namespace IsolatedWordSdk.Numerics;

/// <summary>The constants of a real FFT whose size is a power of two, 8 or more. Thread-safe.</summary>
internal sealed class FftPlan
{
    private const int LeastSize = 8;

    public FftPlan(int size)
    {
        bool isUsable = BitOperations.IsPow2(size) && size >= LeastSize;
        ArgumentOutOfRangeException.ThrowIfNotEqual(isUsable, true, nameof(size));
        Size = size;
        Twiddles = new float[size];
        Reversed = new int[size / 2];
        for (int k = 0; k < size / 2; k++)
        {
            (double sin, double cos) = double.SinCosPi(-2.0 * k / size);
            Twiddles[2 * k] = (float)cos;
            Twiddles[2 * k + 1] = (float)sin;

            // The lowest bit of k becomes the highest, and the others are those of k / 2.
            int highestBit = k % 2 == 0 ? 0 : size / 4;
            Reversed[k] = highestBit + Reversed[k / 2] / 2;
        }
    }

    public int Size { get; }

    public int Bins => Size / 2 + 1;

    /// <summary>exp(−2πik / Size), as real and imaginary parts in turn.</summary>
    public float[] Twiddles { get; }

    /// <summary>The bit-reversal permutation of Size / 2 points.</summary>
    public int[] Reversed { get; }
}
