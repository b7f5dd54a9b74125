using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>One channel's scale factor for each band. They come in four runs, each with a width of its own.</summary>
internal sealed class ScaleFactors
{
    private const int MostBands = 39;
    private const int Runs = 4;
    private const int NoPositionInVersion1 = 7;

    private static readonly Scheme Version1 = new(0, [], [6, 5, 5, 5], [9, 9, 6, 12], [8, 9, 6, 12]);

    private static readonly Scheme[] LowRateSchemes =
    [
        new(0, [5, 5, 4, 4], [6, 5, 5, 5], [9, 9, 9, 9], [6, 9, 9, 9]),
        new(400, [5, 5, 4, 1], [6, 5, 7, 3], [9, 9, 12, 6], [6, 9, 12, 6]),
        new(500, [4, 3, 1, 1], [11, 10, 0, 0], [18, 18, 0, 0], [15, 18, 0, 0]),
    ];

    private static readonly Scheme[] LowRatePositionSchemes =
    [
        new(0, [5, 6, 6, 1], [7, 7, 7, 0], [12, 12, 12, 0], [6, 15, 12, 0]),
        new(180, [4, 4, 4, 1], [6, 6, 6, 3], [12, 9, 9, 6], [6, 12, 9, 6]),
        new(244, [4, 3, 1, 1], [8, 8, 5, 0], [15, 12, 9, 0], [6, 18, 9, 0]),
    ];

    private readonly int[] _factors = new int[MostBands];
    private readonly int[] _widths = new int[MostBands];
    private bool _hasEmphasis;

    private static ReadOnlySpan<byte> LowerWidths => [0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4];

    private static ReadOnlySpan<byte> UpperWidths => [0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3];

    private static ReadOnlySpan<byte> Emphasis => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0];

    /// <summary>
    /// Reads those of MPEG-1. A set bit of <paramref name="keptRuns"/> keeps a run from the granule before.
    /// </summary>
    public void Read(ref BigEndianBits bits, Granule granule, int keptRuns)
    {
        int lower = LowerWidths[granule.FactorWidths];
        int upper = UpperWidths[granule.FactorWidths];
        _hasEmphasis = granule.HasEmphasis;
        ReadRuns(ref bits, Version1.RunsOf(granule), [lower, lower, upper, upper], keptRuns);
    }

    /// <summary>Reads those of the lower sample rates, where the widths are the digits of one number.</summary>
    public void ReadLowRate(ref BigEndianBits bits, Granule granule, bool holdsPositions)
    {
        int code = holdsPositions ? granule.FactorWidths / 2 : granule.FactorWidths;
        Scheme[] schemes = holdsPositions ? LowRatePositionSchemes : LowRateSchemes;
        Scheme scheme = schemes.Last(each => each.FirstCode <= code);
        int digits = code - scheme.FirstCode;
        Span<int> widths = stackalloc int[Runs];
        for (int run = Runs - 1; run >= 0; run--)
        {
            (digits, widths[run]) = Math.DivRem(digits, scheme.Radices[run]);
        }

        _hasEmphasis = scheme == LowRateSchemes[^1];
        ReadRuns(ref bits, scheme.RunsOf(granule), widths, keptRuns: 0);
    }

    /// <summary>The size of the quantiser's step in a band.</summary>
    public float StepOf(int band, Granule granule)
    {
        int? window = granule.Bands[band].Window;
        int emphasis = _hasEmphasis && window is null ? Emphasis[band] : 0;
        int windowGain = window is null ? 0 : 8 * granule.WindowGains[window.Value];
        return float.Exp2((granule.Gain - windowGain - granule.FactorStep * (_factors[band] + emphasis)) / 4f);
    }

    /// <summary>
    /// A right channel's factor as a place in intensity stereo, or null if it says that there is none.
    /// </summary>
    public int? PositionOf(int band, MpegHeader header)
    {
        int none = header.IsVersion1 ? NoPositionInVersion1 : Math.Max(1, (1 << _widths[band]) - 1);
        return _factors[band] < none ? _factors[band] : null;
    }

    private void ReadRuns(ref BigEndianBits bits, int[] lengths, scoped ReadOnlySpan<int> widths, int keptRuns)
    {
        int band = 0;
        for (int run = 0; run < Runs; run++)
        {
            bool isKept = (keptRuns >> (Runs - 1 - run) & 1) != 0;
            for (int end = band + lengths[run]; band < end; band++)
            {
                _factors[band] = isKept ? _factors[band] : (int)bits.Read(widths[run]);
                _widths[band] = widths[run];
            }
        }

        // The highest bands have none.
        _factors.AsSpan(band).Clear();
    }

    /// <summary>How many bands each run has in each kind of block, for the codes from the first on.</summary>
    private sealed record Scheme(int FirstCode, int[] Radices, int[] LongRuns, int[] ShortRuns, int[] MixedRuns)
    {
        public int[] RunsOf(Granule granule) =>
            granule switch
            {
                { Type: not BlockType.Short } => LongRuns,
                { IsMixed: false } => ShortRuns,
                _ => MixedRuns,
            };
    }
}
