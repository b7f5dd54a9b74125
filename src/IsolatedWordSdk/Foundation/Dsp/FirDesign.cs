namespace IsolatedWordSdk.Dsp;

/// <summary>Linear-phase FIR filters by the window method. Frequencies are fractions of the sample rate.</summary>
internal static class FirDesign
{
    /// <summary>
    /// The impulse response of an ideal low-pass filter, <paramref name="time"/> samples from its centre.
    /// </summary>
    public static double IdealLowPass(double cutoff, double time) =>
        time == 0 ? 2 * cutoff : double.SinPi(2 * cutoff * time) / (Math.PI * time);

    /// <summary>
    /// A filter that passes from <paramref name="low"/> to <paramref name="high"/>, at half its amplitude on both
    /// edges.
    /// </summary>
    public static float[] BandPass(double low, double high, int taps, WindowShape window)
    {
        float[] filter = Windows.Create(window, taps);
        double center = (taps - 1) / 2.0;
        for (int i = 0; i < taps; i++)
        {
            double ideal = IdealLowPass(high, i - center) - IdealLowPass(low, i - center);
            filter[i] = (float)(filter[i] * ideal);
        }

        return filter;
    }
}
