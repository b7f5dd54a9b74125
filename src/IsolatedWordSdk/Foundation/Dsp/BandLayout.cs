using System.Collections.Immutable;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Dsp;

/// <summary>How the width of a filter bank's channels grows with frequency.</summary>
public enum BandSpacing
{
    /// <summary>Each band is 4/3 as wide as the one below, which Mwangi calls third-octave spacing.</summary>
    ThirdOctave,

    /// <summary>All bands are equally wide.</summary>
    Uniform,

    /// <summary>Each band is twice as wide as the one below.</summary>
    Octave,

    /// <summary>Equal steps in Bark: the critical bands of hearing.</summary>
    CriticalBand,

    /// <summary>Equal steps in mel.</summary>
    Mel,
}

/// <summary>The channels of a filter bank, end to end between two frequencies. Immutable.</summary>
public sealed record BandLayout
{
    private const int UsualUniformBands = 10;
    private const int UsualMelBands = 16;
    private const double UsualFirstBandHertz = 160;

    /// <summary>The share of the sample rate above which a recording's own low-pass filter leaves little.</summary>
    private const double HighestShareOfRate = 0.48;

    /// <summary>The spacing. The default is third-octave.</summary>
    public BandSpacing Spacing
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>
    /// How many channels there are. The default, null, is 10 uniform or 16 mel bands, one a Bark, or what makes the
    /// first about 160 Hz wide.
    /// </summary>
    public int? Count
    {
        get;
        init => field = Guard.InRange(value, 2, 64);
    }

    /// <summary>The lower edge of the first channel, in hertz. The default is 150.</summary>
    public double LowestFrequency
    {
        get;
        init => field = Guard.InRange(value, 0, 2000);
    } = 150;

    /// <summary>
    /// The upper edge of the last channel, in hertz. It never exceeds 96% of half the sample rate, which is the
    /// default.
    /// </summary>
    public double? HighestFrequency
    {
        get;
        init => field = Guard.InRange(value, 2500, 96_000);
    }

    private double Growth => Spacing == BandSpacing.Octave ? 2 : 4.0 / 3;

    /// <summary>Computes the edges of the channels in hertz, one more than there are channels.</summary>
    public ImmutableArray<double> GetEdges(int sampleRate)
    {
        int count = CountAt(sampleRate);
        double highest = HighestAt(sampleRate);
        return [.. Enumerable.Range(0, count + 1).Select(edge => EdgeAt(edge, count, highest))];
    }

    internal int CountAt(int sampleRate) => Count ?? Math.Max(2, (int)Math.Round(UsualCount(HighestAt(sampleRate))));

    /// <summary>For each channel, the share of a bin <paramref name="binWidth"/> hertz wide that lies in it.</summary>
    internal Func<int, double, double> GetOverlap(int sampleRate, double binWidth)
    {
        ImmutableArray<double> edges = GetEdges(sampleRate);
        return (band, hertz) =>
        {
            double top = Math.Min(edges[band + 1], hertz + binWidth / 2);
            double bottom = Math.Max(edges[band], hertz - binWidth / 2);
            return Math.Max(0, top - bottom) / binWidth;
        };
    }

    private double HighestAt(int sampleRate) =>
        Math.Min(HighestFrequency ?? sampleRate, HighestShareOfRate * sampleRate);

    private double EdgeAt(int edge, int count, double highest)
    {
        double lowest = LowestFrequency;
        double share = (double)edge / count;
        switch (Spacing)
        {
            case BandSpacing.Uniform:
                return double.Lerp(lowest, highest, share);
            case BandSpacing.CriticalBand:
                double bark = double.Lerp(FrequencyScales.ToBark(lowest), FrequencyScales.ToBark(highest), share);
                return FrequencyScales.FromBark(bark);
            case BandSpacing.Mel:
                double mel = double.Lerp(FrequencyScales.ToMel(lowest), FrequencyScales.ToMel(highest), share);
                return FrequencyScales.FromMel(mel);
            default:
                // The widths form a geometric series.
                double shareOfWidth = (Math.Pow(Growth, edge) - 1) / (Math.Pow(Growth, count) - 1);
                return double.Lerp(lowest, highest, shareOfWidth);
        }
    }

    private double UsualCount(double highest)
    {
        double width = Math.Max(0, highest - LowestFrequency);
        return Spacing switch
        {
            BandSpacing.Uniform => UsualUniformBands,
            BandSpacing.Mel => UsualMelBands,
            BandSpacing.CriticalBand => FrequencyScales.ToBark(highest) - FrequencyScales.ToBark(LowestFrequency),
            _ => Math.Log(1 + width * (Growth - 1) / UsualFirstBandHertz, Growth),
        };
    }
}
