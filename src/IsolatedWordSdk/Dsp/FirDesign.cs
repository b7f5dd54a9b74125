namespace IsolatedWordSdk.Dsp;

/// <summary>Linear-phase FIR filters by the window method. Frequencies are fractions of the sample rate.</summary>
internal static class FirDesign
{
    /// <summary>The impulse response of an ideal low-pass filter, <paramref name="time"/> samples from its centre.</summary>
    public static double IdealLowPass(double cutoff, double time) => time == 0 ? 2 * cutoff : double.SinPi(2 * cutoff * time) / (Math.PI * time);

    /// <summary>A filter that passes from <paramref name="low"/> to <paramref name="high"/>, at half its amplitude on both edges.</summary>
    public static float[] BandPass(double low, double high, int taps, WindowShape window) =>
        [.. Windows.Create(window, taps).Select((weight, i) => (float)(weight * (IdealLowPass(high, i - (taps - 1) / 2.0) - IdealLowPass(low, i - (taps - 1) / 2.0))))];
}
