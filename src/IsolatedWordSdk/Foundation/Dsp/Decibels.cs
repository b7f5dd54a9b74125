namespace IsolatedWordSdk.Dsp;

/// <summary>Conversions between a ratio of powers and decibels.</summary>
internal static class Decibels
{
    /// <summary>Decibels in one unit of the natural logarithm of a power.</summary>
    public const float PerLogPower = 4.3429448f;

    /// <summary>The power that stands in for zero, so that its logarithm is finite.</summary>
    public const float Silence = 1e-20f;

    public static float FromPower(float power) => 10 * MathF.Log10(Math.Max(power, Silence));

    public static float ToPower(double decibels) => (float)Math.Pow(10, decibels / 10);
}
