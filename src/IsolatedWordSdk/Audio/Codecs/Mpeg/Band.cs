namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>Lines of a layer III spectrum that share a scale factor.</summary>
/// <param name="Start">Its first line, in the order of coding.</param>
/// <param name="Width">How many lines it has.</param>
/// <param name="Window">Which of three short windows it belongs to, or null in a long one.</param>
internal readonly record struct Band(int Start, int Width, int? Window)
{
    public const int Lines = 576;
    public const int ShortWindows = 3;

    private const int FirstShortBandWhenMixed = 3;

    private static readonly int[] SampleRates = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000];

    /// <summary>For each sample rate, the bands of long, short and mixed blocks.</summary>
    private static readonly Dictionary<int, Band[][]> Layouts = SampleRates.ToDictionary(
        rate => rate,
        rate => CreateLayouts(LongWidths(rate), ShortWidths(rate))
    );

    public int End => Start + Width;

    /// <summary>
    /// The bands of a spectrum, in the order of coding. A mixed block is long at the bottom and short above.
    /// </summary>
    public static ReadOnlySpan<Band> Layout(int sampleRate, bool isShort, bool isMixed) =>
        (isShort, isMixed) switch
        {
            (false, _) => Layouts[sampleRate][0],
            (true, false) => Layouts[sampleRate][1],
            (true, true) => Layouts[sampleRate][2],
        };

    private static Band[][] CreateLayouts(int[] longWidths, int[] shortWidths)
    {
        List<Band> longBands = [];
        foreach (int width in longWidths)
        {
            longBands.Add(new Band(longBands.LastOrDefault().End, width, Window: null));
        }

        List<Band> shortBands = [];
        foreach (int width in shortWidths)
        {
            for (int window = 0; window < ShortWindows; window++)
            {
                shortBands.Add(new Band(shortBands.LastOrDefault().End, width, window));
            }
        }

        List<Band> upper = [.. shortBands.Skip(FirstShortBandWhenMixed * ShortWindows)];
        return
        [
            [.. longBands],
            [.. shortBands],
            [.. longBands.Where(band => band.End <= upper[0].Start), .. upper],
        ];
    }

    private static int[] LongWidths(int sampleRate) =>
        sampleRate switch
        {
            48_000 => [4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192],
            44_100 => [4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158],
            32_000 => [4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26],
            24_000 => [6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36],
            8000 => [12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2],
            _ => [6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54],
        };

    private static int[] ShortWidths(int sampleRate) =>
        sampleRate switch
        {
            48_000 => [4, 4, 4, 4, 6, 6, 10, 12, 14, 16, 20, 26, 66],
            44_100 => [4, 4, 4, 4, 6, 8, 10, 12, 14, 18, 22, 30, 56],
            32_000 => [4, 4, 4, 4, 6, 8, 12, 16, 20, 26, 34, 42, 12],
            24_000 => [4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 32, 44, 12],
            22_050 => [4, 4, 4, 6, 6, 8, 10, 14, 18, 26, 32, 42, 18],
            8000 => [8, 8, 8, 12, 16, 20, 24, 28, 36, 2, 2, 2, 26],
            _ => [4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 30, 40, 18],
        };
}
