using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds silence where the cepstral gain envelope c₀ = ln G² is low.</summary>
/// <remarks>
/// The thesis's threshold, a multiple of the mean, depends on the level. This one follows the peak and the background.
/// </remarks>
public sealed record GainEnvelopeDetector : SilenceDetector
{
    /// <summary>Speech stands 4 dB above the background.</summary>
    private const float TimesNoise = 2.5f;

    /// <summary>How far under the peak speech may lie, in decibels. The default is 30.</summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 5, 100);
    } = 30;

    /// <inheritdoc/>
    protected override void Silence(Span<float> gains, ReadOnlySpan<float> cepstra)
    {
        float aboveNoise = TimesNoise * Background.FindLevel(gains);
        float underPeak = TensorPrimitives.Max(gains) * Decibels.ToPower(-DynamicRange);
        Elementwise.Ramp(gains, threshold: Math.Max(aboveNoise, underPeak), scale: 1, offset: 0, float.MaxValue);
    }
}
