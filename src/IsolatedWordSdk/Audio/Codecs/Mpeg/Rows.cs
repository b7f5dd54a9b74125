using System.Numerics.Tensors;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>A vector times a matrix, for the many vectors of compressed audio that are mostly zeros.</summary>
internal static class Rows
{
    /// <summary>sum = Σ weights[k] × row k, where a row is as long as the sum.</summary>
    public static void Combine(ReadOnlySpan<float> weights, ReadOnlySpan<float> rows, Span<float> sum)
    {
        sum.Clear();
        for (int k = 0; k < weights.Length; k++)
        {
            if (weights[k] != 0)
            {
                TensorPrimitives.MultiplyAdd(rows.Slice(k * sum.Length, sum.Length), weights[k], sum, sum);
            }
        }
    }
}
