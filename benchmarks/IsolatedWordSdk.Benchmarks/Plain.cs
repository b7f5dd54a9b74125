using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Benchmarks;

/// <summary>The scalar loops that the library is measured against.</summary>
internal static class Plain
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Squared(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Absolute(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += Math.Abs(a[k] - b[k]);
        }

        return sum;
    }

    /// <summary>Stops a benchmark whose two sides do not compute the same thing.</summary>
    public static void MustEqual(float plain, float library, float tolerance = 1e-3f)
    {
        if (!(Math.Abs(plain - library) <= tolerance * Math.Abs(plain)))
        {
            throw new InvalidOperationException($"The plain loop gives {plain}, but the library {library}.");
        }
    }
}
