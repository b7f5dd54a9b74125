using System.Collections.Concurrent;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>Samples the power spectrum of an all-pole model at the middles of equal bands from 0 to half the sample rate.</summary>
internal static class ModelSpectrum
{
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
        PackedVectors basis = Bases.GetOrAdd((predictor.Length, powers.Length), static key => PackedVectors.From(2 * key.Points, key.Order + 1, (slot, k) =>
            double.CosPi(k * (slot / 2 + 0.5) / key.Points + slot % 2 / 2.0)));
        using var parts = new Scratch(basis.Slots);
        Span<float> response = parts.Span;
        basis.Multiply(inverse, 1, inverse.Length, response, basis.Slots);
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = (withGain ? (float)error : 1) / (response[2 * i] * response[2 * i] + response[2 * i + 1] * response[2 * i + 1] + 1e-12f);
        }
    }
}
