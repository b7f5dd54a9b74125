using System.Numerics;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Random all-pole models, and their spectra and output by the definitions.</summary>
internal static class Models
{
    public static AllPoleModel Model(this Random random, int order = 8) =>
        AllPoleModel.FromReflection([.. Enumerable.Range(0, order).Select(_ => 1.2 * random.NextDouble() - 0.6)], gain: 0.2 + random.NextDouble());

    public static float[] Frame(this AllPoleModel model) => [.. model.ToAutocorrelation().Select(value => (float)value)];

    /// <summary>G² / |A|² at the middles of equal bands from 0 to π.</summary>
    public static double[] Spectrum(this AllPoleModel model, int points = 4096) =>
    [
        .. Enumerable.Range(0, points).Select(i => Math.Pow(model.Gain / model.Predictor
            .Select((a, k) => a * Complex.FromPolarCoordinates(1, -Math.PI * (i + 0.5) / points * (k + 1))).Aggregate(Complex.One, (sum, term) => sum - term).Magnitude, 2)),
    ];

    /// <summary>The nth cosine coefficient of a function that was sampled as <see cref="Spectrum"/> samples.</summary>
    public static double Coefficient(this IReadOnlyList<double> values, int n) => values.Select((value, i) => value * Math.Cos(n * Math.PI * (i + 0.5) / values.Count)).Average();

    public static float[] Filter(this AllPoleModel model, float[] input)
    {
        float[] output = new float[input.Length];
        for (int n = 0; n < input.Length; n++)
        {
            output[n] = (float)(model.Gain * input[n] + model.Predictor.Take(n).Select((a, k) => a * output[n - k - 1]).Sum());
        }

        return output;
    }
}
