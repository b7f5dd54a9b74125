namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>Turns layer III's two joint spectra into left and right.</summary>
/// <remarks>
/// They may be a sum and a difference. With intensity stereo, the bands above the second spectrum's last sound are
/// the first one, placed between the speakers by the second's scale factors.
/// </remarks>
internal static class JointStereo
{
    private const int AllWindows = 0b111;
    private const int MiddleInVersion1 = 3;

    public static void Separate(
        MpegHeader header,
        Granule granule,
        ScaleFactors factors,
        Span<float> left,
        Span<float> right
    )
    {
        ReadOnlySpan<Band> bands = granule.Bands;
        int soundingWindows = header.HasIntensityStereo ? 0 : AllWindows;
        for (int i = bands.Length - 1; i >= 0; i--)
        {
            Span<float> first = left[bands[i].Start..bands[i].End];
            Span<float> second = right[bands[i].Start..bands[i].End];
            int windows = (1 << bands[i].Window) ?? AllWindows;
            if (second.ContainsAnyExcept(0))
            {
                soundingWindows |= windows;
            }

            if ((soundingWindows & windows) == 0 && FindPosition(i, header, granule, factors, right) is { } position)
            {
                (float toLeft, float toRight) = header.IsVersion1 ? Pan(position) : PanLowRate(position, granule);
                Mix(first, second, new Weights(toLeft, 0), new Weights(toRight, 0));
            }
            else if (header.HasMidAndSide)
            {
                float half = MathF.Sqrt(0.5f);
                Mix(first, second, new Weights(half, half), new Weights(half, -half));
            }
        }
    }

    /// <summary>
    /// The highest band has no scale factor. It lies where the one below does or, if that has its own sound, in the middle.
    /// </summary>
    private static int? FindPosition(
        int band,
        MpegHeader header,
        Granule granule,
        ScaleFactors factors,
        ReadOnlySpan<float> right
    )
    {
        ReadOnlySpan<Band> bands = granule.Bands;
        int highestBands = granule.Type == BlockType.Short ? Band.ShortWindows : 1;
        if (band < bands.Length - highestBands)
        {
            return factors.PositionOf(band, header);
        }

        int below = band - highestBands;
        int middle = header.IsVersion1 ? MiddleInVersion1 : 0;
        return right[bands[below].Start..bands[below].End].ContainsAnyExcept(0)
            ? middle
            : factors.PositionOf(below, header);
    }

    private static (float Left, float Right) Pan(int position)
    {
        (float sine, float cosine) = float.SinCosPi(position / 12f);
        return (sine / (sine + cosine), cosine / (sine + cosine));
    }

    private static (float Left, float Right) PanLowRate(int position, Granule granule)
    {
        int quartersAStep = 1 + granule.FactorWidths % 2;
        int steps = (position + 1) / 2;
        float weaker = float.Exp2(-quartersAStep * steps / 4f);
        return position % 2 == 1 ? (weaker, 1) : (1, weaker);
    }

    private static void Mix(Span<float> first, Span<float> second, Weights left, Weights right)
    {
        for (int i = 0; i < first.Length; i++)
        {
            float a = first[i];
            float b = second[i];
            first[i] = left.First * a + left.Second * b;
            second[i] = right.First * a + right.Second * b;
        }
    }

    private readonly record struct Weights(float First, float Second);
}
