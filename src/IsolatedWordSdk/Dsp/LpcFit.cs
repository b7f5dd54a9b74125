using System.Buffers;
using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Dsp;

/// <summary>How an all-pole model is fitted to a frame.</summary>
public enum LpcMethod
{
    /// <summary>Takes the frame as zero outside, and solves by Levinson-Durbin. Always stable, and the fastest.</summary>
    Autocorrelation,

    /// <summary>Predicts only within the frame, and solves by Cholesky. An unstable result has its poles drawn in.</summary>
    Covariance,

    /// <summary>Burg's lattice, which minimises the forward and backward errors. Always stable.</summary>
    Burg,
}

/// <summary>Fits reflection coefficients to one frame.</summary>
internal static class LpcFit
{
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
                Span<double> autocorrelation = stackalloc double[reflection.Length + 1];
                for (int lag = 0; lag <= reflection.Length; lag++)
                {
                    autocorrelation[lag] = TensorPrimitives.Dot<double>(frame[lag..], frame[..^lag]);
                }

                Lpc.Solve(autocorrelation, stackalloc double[reflection.Length], reflection);
                break;
        }
    }

    private static void Covariance(ReadOnlySpan<double> frame, Span<double> reflection)
    {
        int order = reflection.Length, terms = frame.Length - order;
        Matrix<double> products = Matrix<double>.Build.Dense(order + 1, order + 1);
        for (int i = 0; i <= order; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                products[i, k] = products[k, i] = TensorPrimitives.Dot(frame.Slice(order - i, terms), frame.Slice(order - k, terms));
            }
        }

        // Silence and pure tones make the matrix singular, which a trace of white noise cures.
        double loading = 1e-10 * products.Trace() + Decibels.Silence;
        double[] predictor = (products.SubMatrix(1, order, 1, order) + Matrix<double>.Build.DenseDiagonal(order, loading))
            .Cholesky().Solve(products.Column(0, 1, order)).ToArray();
        while (!Lpc.TryToReflection(predictor, reflection))
        {
            predictor = [.. predictor.Select((a, i) => double.IsFinite(a) ? a * Math.Pow(0.99, i + 1) : 0)];
        }
    }

    private static void Burg(Span<double> forward, Span<double> reflection)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(2 * forward.Length);
        Span<double> backward = rented.AsSpan(0, forward.Length), before = rented.AsSpan(forward.Length);
        forward.CopyTo(backward);
        for (int order = 0; order < reflection.Length; order++)
        {
            forward = forward[1..];
            backward = backward[..^1];
            double energy = TensorPrimitives.SumOfSquares<double>(forward) + TensorPrimitives.SumOfSquares<double>(backward) + Decibels.Silence;
            double k = reflection[order] = Math.Clamp(2 * TensorPrimitives.Dot<double>(forward, backward) / energy, -Lpc.LargestReflection, Lpc.LargestReflection);
            forward.CopyTo(before);
            TensorPrimitives.MultiplyAdd(backward, -k, forward, forward);
            TensorPrimitives.MultiplyAdd(before[..forward.Length], -k, backward, backward);
        }

        ArrayPool<double>.Shared.Return(rented);
    }
}
