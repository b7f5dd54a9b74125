using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Dsp;

/// <summary>
/// A stable all-pole model G / A(z) with A(z) = 1 − Σ aₖz⁻ᵏ, in any of its five equivalent forms. Immutable.
/// </summary>
/// <remarks>
/// With this sign, a sample is predicted as Σ aₖx[n − k], and the first reflection coefficient is r₁ / r₀.
/// </remarks>
public sealed class AllPoleModel
{
    private const int LongestCepstrum = 4096;

    /// <summary>Keeps the gain above zero, and the power finite, however well a model predicts.</summary>
    private const double LeastUnpredicted = 1e-200;

    private AllPoleModel(ReadOnlySpan<double> reflection, double gain)
    {
        Guard.InRange(reflection.Length, 1, Lpc.HighestOrder, "order");
        double[] predictor = new double[reflection.Length];
        for (int i = 0; i < reflection.Length; i++)
        {
            bool isStable = Math.Abs(reflection[i]) < 1;
            if (!isStable)
            {
                throw Unstable();
            }

            Lpc.StepUp(predictor.AsSpan(0, i + 1), reflection[i]);
        }

        Reflection = [.. reflection];
        Predictor = [.. predictor];
        Gain = Guard.InRange(gain, double.Epsilon, double.MaxValue, nameof(gain));
    }

    /// <summary>The order p.</summary>
    public int Order => Predictor.Length;

    /// <summary>G, the root of the prediction error's power.</summary>
    public double Gain { get; }

    /// <summary>The predictor coefficients a₁ … aₚ.</summary>
    public ImmutableArray<double> Predictor { get; }

    /// <summary>The reflection (PARCOR) coefficients k₁ … kₚ, each between −1 and 1.</summary>
    public ImmutableArray<double> Reflection { get; }

    /// <summary>
    /// Fits a model to one frame, which the caller has windowed if the method needs that. Its power r₀ is the frame's
    /// mean square.
    /// </summary>
    public static AllPoleModel Fit(ReadOnlySpan<float> frame, int order, LpcMethod method = LpcMethod.Autocorrelation)
    {
        Guard.InRange(order, 1, Math.Min(Lpc.HighestOrder, frame.Length - 1), nameof(order));
        Guard.Defined(method, nameof(method));

        double[] samples = new double[frame.Length];
        TensorPrimitives.ConvertChecked(frame, samples);
        double power = TensorPrimitives.SumOfSquares(samples) / samples.Length;

        double[] reflection = new double[order];
        LpcFit.Fit(method, samples, reflection);
        double error = Math.Max(power, Decibels.Silence) * Unpredicted(reflection);
        return new AllPoleModel(reflection, Math.Sqrt(error));
    }

    /// <summary>Creates the model with the predictor a₁ … aₚ.</summary>
    /// <exception cref="ArgumentException">It is unstable.</exception>
    public static AllPoleModel FromPredictor(ReadOnlySpan<double> predictor, double gain = 1)
    {
        double[] reflection = new double[predictor.Length];
        if (!Lpc.TryToReflection(predictor, reflection))
        {
            throw Unstable();
        }

        return new AllPoleModel(reflection, gain);
    }

    /// <summary>Creates the model with the reflection coefficients k₁ … kₚ.</summary>
    /// <exception cref="ArgumentException">It is unstable.</exception>
    public static AllPoleModel FromReflection(ReadOnlySpan<double> reflection, double gain = 1) =>
        new(reflection, gain);

    /// <summary>Creates the model with the log area ratios ln((1 − k) / (1 + k)).</summary>
    public static AllPoleModel FromLogAreaRatios(ReadOnlySpan<double> ratios, double gain = 1)
    {
        double[] reflection = Array.ConvertAll(ratios.ToArray(), ratio => -Math.Tanh(ratio / 2));
        return new AllPoleModel(reflection, gain);
    }

    /// <summary>Creates the model with the autocorrelation r₀ … rₚ.</summary>
    public static AllPoleModel FromAutocorrelation(ReadOnlySpan<double> autocorrelation)
    {
        int order = Guard.InRange(autocorrelation.Length - 1, 1, Lpc.HighestOrder, nameof(order));
        double[] reflection = new double[order];
        double error = Lpc.Solve(autocorrelation, predictor: new double[order], reflection);
        return new AllPoleModel(reflection, Math.Sqrt(error));
    }

    /// <summary>Creates the model of order p whose cepstrum begins c₀ … cₚ, where c₀ = ln G.</summary>
    /// <exception cref="ArgumentException">It is unstable.</exception>
    public static AllPoleModel FromCepstrum(ReadOnlySpan<double> cepstrum)
    {
        int order = Guard.InRange(cepstrum.Length - 1, 1, Lpc.HighestOrder, nameof(order));
        double[] predictor = new double[order];
        Lpc.FromCepstrum(cepstrum[1..], predictor);
        return FromPredictor(predictor, Math.Exp(cepstrum[0]));
    }

    /// <summary>Computes the log area ratios ln((1 − k) / (1 + k)).</summary>
    public ImmutableArray<double> ToLogAreaRatios() => [.. Reflection.Select(Lpc.ToLogAreaRatio)];

    /// <summary>Computes the autocorrelation r₀ … rₚ of the model's output.</summary>
    public ImmutableArray<double> ToAutocorrelation()
    {
        double[] autocorrelation = new double[Order + 1];
        double power = Gain * Gain / Unpredicted(Reflection);
        Lpc.ToAutocorrelation(Reflection.AsSpan(), power, autocorrelation);
        return [.. autocorrelation];
    }

    /// <summary>
    /// Computes the cepstrum c₀ … cₙ of ln(G / A(z)), so that c₀ = ln G. <paramref name="last"/> may exceed the order.
    /// </summary>
    public ImmutableArray<double> ToCepstrum(int last)
    {
        Guard.InRange(last, 0, LongestCepstrum, nameof(last));
        double[] cepstrum = new double[last];
        Lpc.ToCepstrum(Predictor.AsSpan(), cepstrum);
        return [Math.Log(Gain), .. cepstrum];
    }

    /// <summary>The share of the power that is left as prediction error.</summary>
    private static double Unpredicted(IEnumerable<double> reflection)
    {
        double share = 1;
        foreach (double k in reflection)
        {
            share *= 1 - k * k;
        }

        return Math.Max(LeastUnpredicted, share);
    }

    private static ArgumentException Unstable() =>
        new(
            "These coefficients describe an unstable filter: a reflection coefficient is not between -1 and 1. "
                + "Check their sign convention."
        );
}
