using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Voicing;

/// <summary>Atal and Rabiner's classifier: each class is one Gaussian over the five parameters, and its grade is its posterior probability.</summary>
/// <remarks>A new one is ready to use. Immutable and thread-safe.</remarks>
public sealed record GaussianVoicingClassifier : IVoicingClassifier
{
    private const int Size = VoicingParameters.Count;
    private const int Numbers = 1 + Size + Size * (Size + 1) / 2;

    /// <summary>For each class: ln(prior / √det W), the five means, and by rows the inverse of the covariance W's lower Cholesky factor.</summary>
    public ImmutableArray<double> Densities { get; init => field = VoicingTraining.Check(value, VoicingTraining.Classes * Numbers, nameof(Densities)); } = VoicingDefaults.Densities;

    /// <summary>Learns each class's share, mean and covariance from labelled frames.</summary>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static GaussianVoicingClassifier Train(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        VoicingParameters[][] classes = VoicingTraining.Group(frames);
        return new GaussianVoicingClassifier { Densities = [.. classes.SelectMany(own => Fit(own, (double)own.Length / classes.Sum(other => other.Length)))] };
    }

    /// <inheritdoc/>
    public VoicingGrades Classify(VoicingParameters frame)
    {
        (double voiced, double unvoiced, double silence) = (LogDensity(frame, 0), LogDensity(frame, 1), LogDensity(frame, 2));
        double most = Math.Max(voiced, Math.Max(unvoiced, silence));
        (voiced, unvoiced, silence) = (Math.Exp(voiced - most), Math.Exp(unvoiced - most), Math.Exp(silence - most));
        double total = voiced + unvoiced + silence;
        return new VoicingGrades(voiced / total, unvoiced / total, silence / total);
    }

    /// <summary>Whether both have the same densities.</summary>
    public bool Equals(GaussianVoicingClassifier? other) => other is not null && Densities.SequenceEqual(other.Densities);

    /// <inheritdoc/>
    public override int GetHashCode() => Densities[0].GetHashCode();

    private static IEnumerable<double> Fit(VoicingParameters[] frames, double prior)
    {
        double[] means = [.. Enumerable.Range(0, Size).Select(i => frames.Average(frame => frame[i]))];
        Matrix<double> centered = Matrix<double>.Build.Dense(frames.Length, Size, (t, i) => frames[t][i] - means[i]);

        // The small diagonal keeps a parameter that never varies, as in digital silence, from making the matrix singular.
        Matrix<double> factor = (centered.TransposeThisAndMultiply(centered) / frames.Length + Matrix<double>.Build.DenseDiagonal(Size, 1e-6)).Cholesky().Factor;
        return [Math.Log(prior) - factor.Diagonal().Sum(Math.Log), .. means, .. factor.Inverse().ToRowArrays().SelectMany((row, i) => row[..(i + 1)])];
    }

    private double LogDensity(VoicingParameters frame, int index)
    {
        ReadOnlySpan<double> own = Densities.AsSpan(index * Numbers, Numbers);
        double result = own[0];
        for (int row = 0, at = 1 + Size; row < Size; row++)
        {
            double whitened = 0;
            for (int i = 0; i <= row; i++)
            {
                whitened += own[at++] * (frame[i] - own[1 + i]);
            }

            result -= whitened * whitened / 2;
        }

        return result;
    }
}
