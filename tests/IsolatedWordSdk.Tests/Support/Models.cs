using System.Numerics;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Random all-pole models, and their spectra and output by the definitions.</summary>
internal static class Models
{
    public static AllPoleModel Model(this Random random, int order = 8)
    {
        // Reflections within ±0.6 keep the resonances mild.
        double[] reflections = Arrays.Of(order, _ => 1.2 * random.NextDouble() - 0.6);
        return AllPoleModel.FromReflection(reflections, gain: 0.2 + random.NextDouble());
    }

    public static float[] Frame(this AllPoleModel model) =>
        [.. model.ToAutocorrelation().Select(value => (float)value)];

    /// <summary>G² / |A|² at the middles of equal bands from 0 to π.</summary>
    public static double[] Spectrum(this AllPoleModel model, int points = 4096) =>
        Arrays.Of(points, i => model.PowerAt(Math.PI * (i + 0.5) / points));

    /// <summary>The nth cosine coefficient of a function that was sampled as <see cref="Spectrum"/> samples.</summary>
    public static double Coefficient(this IReadOnlyList<double> values, int n)
    {
        double sum = 0;
        for (int i = 0; i < values.Count; i++)
        {
            sum += values[i] * Math.Cos(n * Math.PI * (i + 0.5) / values.Count);
        }

        return sum / values.Count;
    }

    public static float[] Filter(this AllPoleModel model, float[] input)
    {
        float[] output = new float[input.Length];
        for (int n = 0; n < input.Length; n++)
        {
            double predicted = 0;
            for (int k = 0; k < Math.Min(n, model.Order); k++)
            {
                predicted += model.Predictor[k] * output[n - k - 1];
            }

            output[n] = (float)(model.Gain * input[n] + predicted);
        }

        return output;
    }

    private static double PowerAt(this AllPoleModel model, double angle)
    {
        Complex inverse = Complex.One;
        for (int k = 0; k < model.Order; k++)
        {
            inverse -= model.Predictor[k] * Complex.FromPolarCoordinates(1, -angle * (k + 1));
        }

        return Math.Pow(model.Gain / inverse.Magnitude, 2);
    }
}
