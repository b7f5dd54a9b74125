namespace IsolatedWordSdk.Dsp;

/// <summary>Scales of hearing.</summary>
internal static class FrequencyScales
{
    public static double ToMel(double hertz) => 1127 * Math.Log(1 + hertz / 700);

    public static double FromMel(double mel) => 700 * (Math.Exp(mel / 1127) - 1);

    /// <summary>Mwangi 4.10.</summary>
    public static double ToBark(double hertz) =>
        hertz switch
        {
            <= 500 => 0.01 * hertz,
            <= 1220 => 0.007 * hertz + 1.5,
            _ => 6 * Math.Log(hertz) - 32.6,
        };

    /// <summary>The inverse of <see cref="ToBark"/>, piece by piece.</summary>
    public static double FromBark(double bark) =>
        bark switch
        {
            <= 5 => 100 * bark,
            <= 10.04 => (bark - 1.5) / 0.007,
            _ => Math.Exp((bark + 32.6) / 6),
        };
}
