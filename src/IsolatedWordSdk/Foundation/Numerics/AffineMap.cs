using System.Numerics.Tensors;

namespace IsolatedWordSdk.Numerics;

/// <summary>y = Wx + b, for many x at once. Immutable and thread-safe.</summary>
internal interface IAffineMap
{
    /// <summary>Maps rows that lie end to end to results that do.</summary>
    void Apply(ReadOnlySpan<float> rows, Span<float> results);
}

/// <summary>An affine map in floats.</summary>
internal sealed class AffineMap : IAffineMap
{
    private readonly PackedVectors _weights;
    private readonly float[] _biases;

    /// <summary>The weights lie as [output][input], and each output has a bias.</summary>
    public AffineMap(ReadOnlySpan<float> weights, float[] biases)
    {
        int inputs = weights.Length / biases.Length;
        _biases = biases;
        _weights = new PackedVectors(biases.Length, inputs);
        for (int output = 0; output < biases.Length; output++)
        {
            _weights.Set(output, weights.Slice(output * inputs, inputs));
        }
    }

    /// <summary>The map that this processor runs the fastest.</summary>
    public static IAffineMap Fastest(ReadOnlySpan<float> weights, float[] biases)
    {
#if NET
        if (RoundedAffineMap.Pays(inputs: weights.Length / biases.Length))
        {
            return new RoundedAffineMap(weights, biases);
        }
#endif
        return new AffineMap(weights, biases);
    }

    public void Apply(ReadOnlySpan<float> rows, Span<float> results)
    {
        int count = rows.Length / _weights.Length;
        using var sums = new Scratch(count * _weights.Slots);
        _weights.Multiply(rows, count, _weights.Length, sums.Span, _weights.Slots);
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<float> own = sums.Span.Slice(row * _weights.Slots, _biases.Length);
            TensorPrimitives.Add(own, _biases, results[(row * _biases.Length)..]);
        }
    }
}
