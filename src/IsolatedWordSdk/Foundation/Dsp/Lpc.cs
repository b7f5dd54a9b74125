namespace IsolatedWordSdk.Dsp;

/// <summary>The recursions of linear prediction, for A(z) = 1 − Σ aₖz⁻ᵏ. Index 0 of a predictor is a₁.</summary>
internal static class Lpc
{
    public const int HighestOrder = 48;

    /// <summary>Keeps a model stable and its error positive, even for a pure tone.</summary>
    public const double LargestReflection = 1 - 1e-9;

    /// <summary>
    /// Levinson-Durbin: solves for the predictor and reflection coefficients, and returns the error power.
    /// </summary>
    public static double Solve(ReadOnlySpan<double> autocorrelation, Span<double> predictor, Span<double> reflection)
    {
        double error = Math.Max(autocorrelation[0], Decibels.Silence);
        for (int order = 0; order < predictor.Length; order++)
        {
            double residual = autocorrelation[order + 1];
            for (int i = 0; i < order; i++)
            {
                residual -= predictor[i] * autocorrelation[order - i];
            }

            double k = Math.Clamp(residual / error, -LargestReflection, LargestReflection);
            reflection[order] = k;
            StepUp(predictor[..(order + 1)], k);
            error = Math.Max(error * (1 - k * k), Decibels.Silence);
        }

        return error;
    }

    /// <summary>The predictor and error power of an autocorrelation in single precision.</summary>
    public static double Solve(ReadOnlySpan<float> frame, Span<double> predictor, Span<double> reflection = default)
    {
        Span<double> autocorrelation = stackalloc double[frame.Length];
        for (int i = 0; i < frame.Length; i++)
        {
            autocorrelation[i] = frame[i];
        }

        Span<double> coefficients = reflection.IsEmpty ? stackalloc double[predictor.Length] : reflection;
        return Solve(autocorrelation, predictor, coefficients);
    }

    /// <summary>Raises a predictor by one order, into the last place of the span.</summary>
    public static void StepUp(Span<double> predictor, double reflection)
    {
        for (int low = 0, high = predictor.Length - 2; low <= high; low++, high--)
        {
            double early = predictor[low];
            double late = predictor[high];
            predictor[low] = early - reflection * late;
            predictor[high] = late - reflection * early;
        }

        predictor[^1] = reflection;
    }

    /// <summary>The step-down recursion. False if the predictor is unstable.</summary>
    public static bool TryToReflection(ReadOnlySpan<double> predictor, Span<double> reflection)
    {
        predictor.CopyTo(reflection);
        for (int order = predictor.Length - 1; order >= 0; order--)
        {
            double k = reflection[order];
            bool isStable = Math.Abs(k) < 1;
            if (!isStable)
            {
                return false;
            }

            double unpredicted = 1 - k * k;
            for (int low = 0, high = order - 1; low <= high; low++, high--)
            {
                double early = reflection[low];
                double late = reflection[high];
                reflection[low] = (early + k * late) / unpredicted;
                reflection[high] = (late + k * early) / unpredicted;
            }
        }

        return true;
    }

    /// <summary>The autocorrelation of the model with these reflection coefficients and this power r₀.</summary>
    public static void ToAutocorrelation(ReadOnlySpan<double> reflection, double power, Span<double> autocorrelation)
    {
        Span<double> predictor = stackalloc double[reflection.Length];
        autocorrelation[0] = power;
        for (int order = 0; order < reflection.Length; order++)
        {
            StepUp(predictor[..(order + 1)], reflection[order]);
            autocorrelation[order + 1] = 0;
            for (int i = 0; i <= order; i++)
            {
                autocorrelation[order + 1] += predictor[i] * autocorrelation[order - i];
            }
        }
    }

    /// <summary>cₙ = aₙ + Σ (k / n) cₖ aₙ₋ₖ for n from 1, where aₙ is 0 beyond the order.</summary>
    public static void ToCepstrum(ReadOnlySpan<double> predictor, Span<double> cepstrum)
    {
        for (int n = 1; n <= cepstrum.Length; n++)
        {
            double own = n <= predictor.Length ? predictor[n - 1] : 0;
            cepstrum[n - 1] = own + Convolve(predictor, cepstrum, n);
        }
    }

    public static void FromCepstrum(ReadOnlySpan<double> cepstrum, Span<double> predictor)
    {
        for (int n = 1; n <= predictor.Length; n++)
        {
            predictor[n - 1] = cepstrum[n - 1] - Convolve(predictor, cepstrum, n);
        }
    }

    public static double ToLogAreaRatio(double reflection) => Math.Log((1 - reflection) / (1 + reflection));

    /// <summary>
    /// The b with |A(ω)|² = Σ bₖ cos kω, so that aᵀRa is the dot product of b with the autocorrelation.
    /// </summary>
    public static void ToInverseFilterSpectrum(ReadOnlySpan<double> predictor, Span<float> terms, double scale = 1)
    {
        for (int lag = 0; lag <= predictor.Length; lag++)
        {
            double sum = lag == 0 ? 1 : -predictor[lag - 1];
            for (int i = 0; i + lag < predictor.Length; i++)
            {
                sum += predictor[i] * predictor[i + lag];
            }

            // Every lag but 0 also stands for its negative.
            double term = lag == 0 ? sum : 2 * sum;
            terms[lag] = (float)(scale * term);
        }
    }

    private static double Convolve(ReadOnlySpan<double> predictor, ReadOnlySpan<double> cepstrum, int n)
    {
        double sum = 0;
        for (int k = Math.Max(1, n - predictor.Length); k < n; k++)
        {
            sum += k * cepstrum[k - 1] * predictor[n - k - 1];
        }

        return sum / n;
    }
}
