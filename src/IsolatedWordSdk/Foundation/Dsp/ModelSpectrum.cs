using System.Collections.Concurrent;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>
/// Samples the power spectrum of an all-pole model at the middles of equal bands from 0 to half the sample rate.
/// </summary>
internal static class ModelSpectrum
{
    /// <summary>Keeps the spectrum finite at a pole on the unit circle.</summary>
    private const float LeastResponse = 1e-12f;

    private static readonly ConcurrentDictionary<(int Order, int Points), PackedVectors> Bases = new();

    /// <summary>Writes G² / |A(ω)|² for a frame of autocorrelations, or 1 / |A(ω)|² without the gain.</summary>
    public static void Sample(ReadOnlySpan<float> autocorrelation, bool withGain, Span<float> powers)
    {
        Span<double> predictor = stackalloc double[autocorrelation.Length - 1];
        double error = Lpc.Solve(autocorrelation, predictor);
        Span<float> inverse = stackalloc float[autocorrelation.Length];
        inverse[0] = 1;
        for (int k = 1; k < inverse.Length; k++)
        {
            inverse[k] = (float)-predictor[k - 1];
        }

        // Real and imaginary parts apart, since their squares cannot cancel at a sharp peak as a cosine series would.
        PackedVectors basis = Bases.GetOrAdd((predictor.Length, powers.Length), static key =>
            CreateBasis(key.Order, key.Points)
        );
        using var parts = new Scratch(basis.Slots);
        Span<float> response = parts.Span;
        basis.Multiply(inverse, 1, inverse.Length, response, basis.Slots);

        float gain = withGain ? (float)error : 1;
        for (int i = 0; i < powers.Length; i++)
        {
            float real = response[2 * i];
            float imaginary = response[2 * i + 1];
            powers[i] = gain / (real * real + imaginary * imaginary + LeastResponse);
        }
    }

    /// <summary>For each frequency, cos kω and then −sin kω, which is the cosine a quarter turn later.</summary>
    private static PackedVectors CreateBasis(int order, int points)
    {
        return PackedVectors.From(2 * points, order + 1, Element);

        double Element(int slot, int k)
        {
            (int point, int part) = Math.DivRem(slot, 2);
            double halfTurns = k * (point + 0.5) / points;
            return double.CosPi(halfTurns + part / 2.0);
        }
    }
}
