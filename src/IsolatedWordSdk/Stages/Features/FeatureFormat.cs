using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Features;

/// <summary>What the values of a frame mean, so that a distance can refuse frames that it cannot compare.</summary>
public enum FeatureKind
{
    /// <summary>Any other vector, or a mixture of kinds.</summary>
    General,

    /// <summary>Cepstral coefficients, from c₁ on.</summary>
    Cepstrum,

    /// <summary>The level of each frequency band, in decibels.</summary>
    LogSpectrum,

    /// <summary>An all-pole model of order p, as its autocorrelation r₀ … rₚ.</summary>
    Autocorrelation,
}

/// <summary>The kind and size of the frames that a front end makes. Immutable.</summary>
public readonly record struct FeatureFormat
{
    /// <summary>Describes frames of <paramref name="dimension"/> values.</summary>
    public FeatureFormat(FeatureKind kind, int dimension)
    {
        Kind = Guard.Defined(kind, nameof(kind));
        Dimension = Guard.InRange(dimension, 1, 4096, nameof(dimension));
    }

    /// <summary>What the values mean.</summary>
    public FeatureKind Kind { get; }

    /// <summary>How many values a frame has.</summary>
    public int Dimension { get; }

    /// <summary>
    /// How many frames every sequence has after time normalisation, or null if that follows the audio.
    /// </summary>
    public int? FixedLength { get; init; }

    /// <summary>
    /// Whether each word also carries its voicing pattern, which the pipeline adds when it has a voicing classifier.
    /// </summary>
    public bool HasVoicing { get; internal init; }

    /// <summary>The format after values are added, dropped or shifted, which no all-pole model survives.</summary>
    internal FeatureFormat Resize(int dimension)
    {
        FeatureKind kind = Kind == FeatureKind.Autocorrelation ? FeatureKind.General : Kind;
        return new FeatureFormat(kind, dimension) { FixedLength = FixedLength };
    }
}
