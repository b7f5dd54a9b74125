using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace IsolatedWordSdk.Numerics;

/// <summary>An affine map in 16-bit integers, of which x86 multiplies twice as many at once as of floats.</summary>
/// <remarks>
/// Each row is scaled to a length of 32,000 and rounded, and so are the weights, by the longest of them. By Cauchy and
/// Schwarz, no dot product can then overflow 32 bits. Its error is about 10⁻⁵ of the product of the two lengths.
/// </remarks>
internal sealed class RoundedAffineMap : IAffineMap
{
    private const float FullLength = 32_000;

    /// <summary>Keeps the scale finite for a row of zeros.</summary>
    private const float LeastLength = 1e-15f;

    /// <summary>Rounding a shorter row costs more than it saves.</summary>
    private const int LeastInputs = 64;

    private readonly int _inputs;
    private readonly float[] _biases;

    /// <summary>Each of its values holds two weights.</summary>
    private readonly PackedVectors _pairs;

    /// <summary>What 1 stands for among the weights.</summary>
    private readonly float _weightStep;

    /// <summary>The weights lie as [output][input], with an even number of inputs. Each output has a bias.</summary>
    public RoundedAffineMap(ReadOnlySpan<float> weights, float[] biases)
    {
        _inputs = weights.Length / biases.Length;
        _biases = biases;
        for (int at = 0; at < weights.Length; at += _inputs)
        {
            _weightStep = Math.Max(_weightStep, StepOf(weights.Slice(at, _inputs)));
        }

        _pairs = new PackedVectors(biases.Length, _inputs / 2);
        float[] pairs = new float[_pairs.Length];
        for (int output = 0; output < biases.Length; output++)
        {
            Round(weights.Slice(output * _inputs, _inputs), _weightStep, pairs);
            _pairs.Set(output, pairs);
        }
    }

    /// <summary>Whether it is faster than floats on this processor.</summary>
    public static bool Pays(int inputs) => Avx2.IsSupported && inputs >= LeastInputs && int.IsEvenInteger(inputs);

    public void Apply(ReadOnlySpan<float> rows, Span<float> results)
    {
        int count = rows.Length / _inputs;
        using var steps = new Scratch(count);
        using var pairs = new Scratch(count * _pairs.Length);
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<float> values = rows.Slice(row * _inputs, _inputs);
            steps.Span[row] = StepOf(values);
            Round(values, steps.Span[row], pairs.Span[(row * _pairs.Length)..]);
        }

        using var sums = new Scratch(count * _pairs.Slots);
        _pairs.Fold<ShortDotProduct>(pairs.Span, sums.Span);
        for (int row = 0; row < count; row++)
        {
            ReadOnlySpan<float> own = sums.Span.Slice(row * _pairs.Slots, _biases.Length);
            TensorPrimitives.MultiplyAdd(
                own,
                steps.Span[row] * _weightStep,
                _biases,
                results[(row * _biases.Length)..]
            );
        }
    }

    private static float StepOf(ReadOnlySpan<float> values) =>
        Math.Max(TensorPrimitives.Norm(values), LeastLength) / FullLength;

    /// <summary>Writes values as whole steps, two in the room of a float.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Round(ReadOnlySpan<float> values, float step, Span<float> pairs)
    {
        float scale = 1 / step;
        Span<short> rounded = MemoryMarshal.Cast<float, short>(pairs);
        ReadOnlySpan<Vector256<float>> sources = MemoryMarshal.Cast<float, Vector256<float>>(values);
        Span<Vector256<short>> targets = MemoryMarshal.Cast<short, Vector256<short>>(rounded[..values.Length]);
        for (int i = 0; i < targets.Length; i++)
        {
            Vector256<int> lower = Vector256.ConvertToInt32Native(Vector256.Round(sources[2 * i] * scale));
            Vector256<int> upper = Vector256.ConvertToInt32Native(Vector256.Round(sources[2 * i + 1] * scale));
            targets[i] = Vector256.Narrow(lower, upper);
        }

        for (int i = targets.Length * Vector256<short>.Count; i < values.Length; i++)
        {
            rounded[i] = (short)MathF.Round(values[i] * scale);
        }
    }
}
