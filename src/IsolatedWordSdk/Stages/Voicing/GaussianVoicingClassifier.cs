using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;

namespace IsolatedWordSdk.Voicing;

/// <summary>
/// Atal and Rabiner's classifier: each class is one Gaussian over the five parameters, and its grade is its posterior
/// probability.
/// </summary>
/// <remarks>A new one is ready to use. Immutable and thread-safe.</remarks>
public sealed record GaussianVoicingClassifier : IVoicingClassifier
{
    private const int Size = VoicingParameters.Count;
    private const int Numbers = 1 + Size + Size * (Size + 1) / 2;

    /// <summary>
    /// Keeps a parameter that never varies, as in digital silence, from making a covariance singular.
    /// </summary>
    private const double LeastVariance = 1e-6;

    /// <summary>The form in Mwangi 6.2.4: the nearest class by equation 6.16, and each frame on its own.</summary>
    public static GaussianVoicingClassifier Thesis { get; } = new() { ByDistanceAlone = true, Smoothing = false };

    /// <summary>
    /// For each class: ln(prior / √det W), the five means, and by rows the inverse of the covariance W's lower Cholesky
    /// factor.
    /// </summary>
    public ImmutableArray<double> Densities
    {
        get;
        init => field = VoicingTraining.Check(value, VoicingTraining.Classes * Numbers, nameof(Densities));
    } = VoicingDefaults.Densities;

    /// <summary>
    /// Whether only a frame's Mahalanobis distance from each class counts, and not how common or how wide the class is.
    /// The default is false.
    /// </summary>
    public bool ByDistanceAlone { get; init; }

    /// <inheritdoc/>
    public bool Smoothing { get; init; } = true;

    /// <summary>Learns each class's share, mean and covariance from labelled frames.</summary>
    /// <exception cref="ArgumentException">A class has fewer than ten frames.</exception>
    public static GaussianVoicingClassifier Train(IEnumerable<(VoicingParameters Frame, VoicingClass Class)> frames)
    {
        VoicingParameters[][] classes = VoicingTraining.Group(frames);
        int total = classes.Sum(own => own.Length);
        IEnumerable<double> densities = classes.SelectMany(own => Fit(own, prior: (double)own.Length / total));
        return new GaussianVoicingClassifier { Densities = [.. densities] };
    }

    /// <inheritdoc/>
    public VoicingGrades Classify(VoicingParameters frame)
    {
        double voiced = LogDensity(frame, VoicingClass.Voiced);
        double unvoiced = LogDensity(frame, VoicingClass.Unvoiced);
        double silence = LogDensity(frame, VoicingClass.Silence);

        // Measured from the greatest, no density underflows.
        double most = Math.Max(voiced, Math.Max(unvoiced, silence));
        voiced = Math.Exp(voiced - most);
        unvoiced = Math.Exp(unvoiced - most);
        silence = Math.Exp(silence - most);
        double total = voiced + unvoiced + silence;
        return new VoicingGrades(voiced / total, unvoiced / total, silence / total);
    }

    /// <summary>Tells whether both have the same densities and settings.</summary>
    public bool Equals(GaussianVoicingClassifier? other) =>
        other is not null
        && Densities.SequenceEqual(other.Densities)
        && (ByDistanceAlone, Smoothing) == (other.ByDistanceAlone, other.Smoothing);

    /// <inheritdoc/>
    public override int GetHashCode() => Densities[0].GetHashCode();

    private static IEnumerable<double> Fit(VoicingParameters[] frames, double prior)
    {
        double[] means = [.. Enumerable.Range(0, Size).Select(i => frames.Average(frame => frame[i]))];
        Matrix<double> centered = Matrix<double>.Build.Dense(frames.Length, Size, (t, i) => frames[t][i] - means[i]);

        Matrix<double> covariance = centered.TransposeThisAndMultiply(centered) / frames.Length;
        Matrix<double> floor = Matrix<double>.Build.DenseDiagonal(Size, LeastVariance);
        Matrix<double> factor = (covariance + floor).Cholesky().Factor;

        double logScale = Math.Log(prior) - factor.Diagonal().Sum(Math.Log);
        IEnumerable<double> lowerTriangle = factor.Inverse().ToRowArrays().SelectMany((row, i) => row[..(i + 1)]);
        return [logScale, .. means, .. lowerTriangle];
    }

    private double LogDensity(VoicingParameters frame, VoicingClass ofClass)
    {
        ReadOnlySpan<double> own = Densities.AsSpan((int)ofClass * Numbers, Numbers);
        ReadOnlySpan<double> means = own.Slice(1, Size);
        ReadOnlySpan<double> whitening = own[(1 + Size)..];
        double result = ByDistanceAlone ? 0 : own[0];
        int at = 0;
        for (int row = 0; row < Size; row++)
        {
            double whitened = 0;
            for (int i = 0; i <= row; i++)
            {
                whitened += whitening[at++] * (frame[i] - means[i]);
            }

            result -= whitened * whitened / 2;
        }

        return result;
    }
}
