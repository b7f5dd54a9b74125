using MathNet.Numerics;

namespace IsolatedWordSdk.Dsp;

/// <summary>The values of each <see cref="WindowShape"/>.</summary>
internal static class Windows
{
    private const double KaiserBeta = 7;

    public static float[] Create(WindowShape shape, int length) =>
        [.. Enumerable.Range(0, length).Select(i => (float)At(shape, length == 1 ? 0 : 2.0 * i / (length - 1) - 1))];

    /// <summary>The window at any point from −1 to 1, which a resampler needs between samples.</summary>
    public static double At(WindowShape shape, double x) => shape switch
    {
        WindowShape.Hamming => 0.54 + 0.46 * double.CosPi(x),
        WindowShape.Hann => 0.5 + 0.5 * double.CosPi(x),
        WindowShape.Blackman => 0.42 + 0.5 * double.CosPi(x) + 0.08 * double.CosPi(2 * x),
        WindowShape.Kaiser => SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(Math.Max(0, 1 - x * x))) / SpecialFunctions.BesselI0(KaiserBeta),
        _ => 1,
    };
}
