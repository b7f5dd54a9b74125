using System.Collections.Concurrent;
using System.Numerics;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>y[i] = Σ X[k] cos(π/M (i + ½ + M/2)(k + ½)), from M bins to 2M samples. Immutable.</summary>
/// <remarks>That is a DCT-IV, unfolded. The DCT-IV is a complex FFT of M/2 points between two rotations.</remarks>
internal sealed class InverseMdct
{
    private static readonly ConcurrentDictionary<int, InverseMdct> Known = new();

    private readonly Complex[] _rotations;
    private readonly Complex[] _roots;
    private readonly int[] _bitReversed;
    private readonly float[] _slope;

    private InverseMdct(int bins)
    {
        int points = bins / 2;
        _rotations = new Complex[points];
        _roots = new Complex[points];
        _bitReversed = new int[points];
        for (int k = 0; k < points; k++)
        {
            _rotations[k] = Complex.FromPolarCoordinates(1, -Math.PI * (k + 0.125) / bins);
            _roots[k] = Complex.FromPolarCoordinates(1, -2 * Math.PI * k / points);
            _bitReversed[k] = _bitReversed[k / 2] / 2 + k % 2 * points / 2;
        }

        _slope = new float[bins];
        for (int i = 0; i < bins; i++)
        {
            double sine = Math.Sin(Math.PI / 2 * (i + 0.5) / bins);
            _slope[i] = (float)Math.Sin(Math.PI / 2 * sine * sine);
        }
    }

    /// <summary>The rising half of the window under which the aliases of two such blocks cancel.</summary>
    public ReadOnlySpan<float> Slope => _slope;

    /// <summary>The transform for a power of two.</summary>
    public static InverseMdct Of(int bins) => Known.GetOrAdd(bins, count => new InverseMdct(count));

    /// <param name="spectrum">M bins, which are overwritten.</param>
    /// <param name="work">Room for M/2 values.</param>
    /// <param name="samples">Room for 2M samples.</param>
    public void Transform(Span<float> spectrum, Span<Complex> work, Span<float> samples)
    {
        int half = _rotations.Length;
        int last = 2 * half - 1;
        for (int k = 0; k < half; k++)
        {
            work[_bitReversed[k]] = new Complex(spectrum[2 * k], spectrum[last - 2 * k]) * _rotations[k];
        }

        Butterflies(work[..half]);
        for (int k = 0; k < half; k++)
        {
            Complex value = work[k] * _rotations[k];
            spectrum[2 * k] = (float)value.Real;
            spectrum[last - 2 * k] = (float)-value.Imaginary;
        }

        // The first half of the block is odd about its middle, and the second is even.
        for (int i = 0; i < half; i++)
        {
            samples[i] = spectrum[half + i];
            samples[last - i] = -spectrum[half + i];
            samples[3 * half - 1 - i] = -spectrum[i];
            samples[3 * half + i] = -spectrum[i];
        }
    }

    /// <summary>A radix-2 FFT of values in bit-reversed order.</summary>
    private void Butterflies(Span<Complex> values)
    {
        for (int width = 1; width < values.Length; width *= 2)
        {
            int rootStride = values.Length / (2 * width);
            for (int start = 0; start < values.Length; start += 2 * width)
            {
                Span<Complex> even = values.Slice(start, width);
                Span<Complex> odd = values.Slice(start + width, width);
                for (int k = 0; k < even.Length; k++)
                {
                    Complex turned = odd[k] * _roots[k * rootStride];
                    odd[k] = even[k] - turned;
                    even[k] += turned;
                }
            }
        }
    }
}
