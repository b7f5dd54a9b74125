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
}
