using MathNet.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>The values of each <see cref="WindowShape"/>.</summary>
internal static class Windows
{
    private const double KaiserBeta = 7;

    public static float[] Create(WindowShape shape, int length)
    {
        float[] window = new float[length];
        for (int i = 0; i < length; i++)
        {
            double x = length == 1 ? 0 : 2.0 * i / (length - 1) - 1;
            window[i] = (float)At(shape, x);
        }

        return window;
    }

    /// <summary>The window at any point from −1 to 1, which a resampler needs between samples.</summary>
    public static double At(WindowShape shape, double x) =>
        shape switch
        {
            WindowShape.Hamming => 0.54 + 0.46 * double.CosPi(x),
            WindowShape.Hann => 0.5 + 0.5 * double.CosPi(x),
            WindowShape.Blackman => 0.42 + 0.5 * double.CosPi(x) + 0.08 * double.CosPi(2 * x),
            WindowShape.Kaiser => Kaiser(x),
            _ => 1,
        };

    private static double Kaiser(double x)
    {
        double semicircle = Math.Sqrt(Math.Max(0, 1 - x * x));
        return SpecialFunctions.BesselI0(KaiserBeta * semicircle) / SpecialFunctions.BesselI0(KaiserBeta);
    }
}
