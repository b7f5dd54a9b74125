using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Adaptation;

/// <summary>
/// The noise and bandwidth of an utterance, in steps so coarse that a room has only a few. The default is clean and
/// wide.
/// </summary>
/// <param name="IsNoisy">Whether the noise is enough to matter.</param>
/// <param name="Level">The mean level of a band of noise under the speech, in steps.</param>
/// <param name="Tilt">How much higher the lowest band lies than that mean, in steps.</param>
/// <param name="IsTelephone">Whether the upper bands of a wideband model are missing.</param>
internal readonly record struct Conditions(bool IsNoisy, int Level, int Tilt, bool IsTelephone)
{
    public const float StepDecibels = 4;

    // The band that a telephone line passes, in hertz.
    public const float LowestOnTelephone = 350;
    public const float HighestOnTelephone = 3300;

    /// <summary>How much of the tilt a band has: from 1 at the lowest to −1 at the highest.</summary>
    public static float Slope(int band, int bands) => float.CosPi((band + 0.5f) / bands);

    /// <summary>The noise in a band, as a share of the speech's power.</summary>
    public float NoiseIn(int band, int bands) =>
        IsNoisy ? Decibels.ToPower(StepDecibels * (Level + Tilt * Slope(band, bands))) : 0;
}
