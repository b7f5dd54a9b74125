using System.Buffers;
using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Dsp;

/// <summary>How an all-pole model is fitted to a frame.</summary>
public enum LpcMethod
{
    /// <summary>
    /// Takes the frame as zero outside, and solves by Levinson-Durbin. Always stable, and the fastest.
    /// </summary>
    Autocorrelation,

    /// <summary>
    /// Predicts only within the frame, and solves by Cholesky. An unstable result has its poles drawn in.
    /// </summary>
    Covariance,

    /// <summary>Burg's lattice, which minimises the forward and backward errors. Always stable.</summary>
    Burg,
}

/// <summary>Fits reflection coefficients to one frame.</summary>
internal static class LpcFit
{
    /// <summary>
    /// Silence and pure tones make the covariance matrix singular, which this share of white noise cures.
    /// </summary>
    private const double NoiseShare = 1e-10;

    /// <summary>The poles of an unstable model are drawn in by this factor at a time.</summary>
    private const double PoleShrinkage = 0.99;

    /// <summary>Writes the reflection coefficients. The frame is overwritten.</summary>
    public static void Fit(LpcMethod method, Span<double> frame, Span<double> reflection)
    {
        switch (method)
        {
            case LpcMethod.Covariance:
                Covariance(frame, reflection);
                break;
            case LpcMethod.Burg:
                Burg(frame, reflection);
                break;
            default:
                Autocorrelation(frame, reflection);
                break;
        }
    }

    private static void Autocorrelation(ReadOnlySpan<double> frame, Span<double> reflection)
    {
        Span<double> autocorrelation = stackalloc double[reflection.Length + 1];
        for (int lag = 0; lag <= reflection.Length; lag++)
        {
            autocorrelation[lag] = TensorPrimitives.Dot(frame[lag..], frame[..^lag]);
        }

        Span<double> predictor = stackalloc double[reflection.Length];
        Lpc.Solve(autocorrelation, predictor, reflection);
    }

    private static void Covariance(ReadOnlySpan<double> frame, Span<double> reflection)
    {
        int order = reflection.Length;
        int terms = frame.Length - order;
        Matrix<double> products = Matrix<double>.Build.Dense(order + 1, order + 1);
        for (int i = 0; i <= order; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                double product = TensorPrimitives.Dot(frame.Slice(order - i, terms), frame.Slice(order - k, terms));
                products[i, k] = product;
                products[k, i] = product;
            }
        }

        double loading = NoiseShare * products.Trace() + Decibels.Silence;
        Matrix<double> noise = Matrix<double>.Build.DenseDiagonal(order, loading);
        Matrix<double> amongPast = products.SubMatrix(1, order, 1, order) + noise;
        Vector<double> withPresent = products.Column(0, 1, order);
        double[] predictor = amongPast.Cholesky().Solve(withPresent).ToArray();
        while (!Lpc.TryToReflection(predictor, reflection))
        {
            DrawPolesIn(predictor);
        }
    }

    private static void DrawPolesIn(Span<double> predictor)
    {
        for (int i = 0; i < predictor.Length; i++)
        {
            predictor[i] = double.IsFinite(predictor[i]) ? predictor[i] * Math.Pow(PoleShrinkage, i + 1) : 0;
        }
    }

    private static void Burg(Span<double> forward, Span<double> reflection)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(2 * forward.Length);
        Span<double> backward = rented.AsSpan(0, forward.Length);
        Span<double> before = rented.AsSpan(forward.Length);
        forward.CopyTo(backward);
        for (int order = 0; order < reflection.Length; order++)
        {
            forward = forward[1..];
            backward = backward[..^1];
            double forwardEnergy = TensorPrimitives.SumOfSquares(forward);
            double backwardEnergy = TensorPrimitives.SumOfSquares(backward);
            double energy = forwardEnergy + backwardEnergy + Decibels.Silence;
            double correlation = 2 * TensorPrimitives.Dot(forward, backward) / energy;
            double k = Math.Clamp(correlation, -Lpc.LargestReflection, Lpc.LargestReflection);
            reflection[order] = k;

            forward.CopyTo(before);
            TensorPrimitives.MultiplyAdd(backward, -k, forward, forward);
            TensorPrimitives.MultiplyAdd(before[..forward.Length], -k, backward, backward);
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
