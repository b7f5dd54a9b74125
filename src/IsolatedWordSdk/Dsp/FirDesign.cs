namespace IsolatedWordSdk.Dsp;

/// <summary>Linear-phase FIR filters by the window method. Frequencies are fractions of the sample rate.</summary>
internal static class FirDesign
{
    /// <summary>The impulse response of an ideal low-pass filter, <paramref name="time"/> samples from its centre.</summary>
    public static double IdealLowPass(double cutoff, double time) => time == 0 ? 2 * cutoff : double.SinPi(2 * cutoff * time) / (Math.PI * time);
}
