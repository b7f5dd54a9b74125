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
    /// <summary>The spacing. The default is third-octave.</summary>
    public BandSpacing Spacing { get; init => field = Guard.Defined(value); }

    /// <summary>How many channels there are. The default, null, is 10 uniform or 16 mel bands, one a Bark, or what makes the first about 160 Hz wide.</summary>
    public int? Count { get; init => field = Guard.InRange(value, 2, 64); }

    /// <summary>The lower edge of the first channel, in hertz. The default is 150.</summary>
    public double LowestFrequency { get; init => field = Guard.InRange(value, 0, 2000); } = 150;

    /// <summary>The upper edge of the last channel, in hertz. It never exceeds 96% of half the sample rate, which is the default.</summary>
    public double? HighestFrequency { get; init => field = Guard.InRange(value, 2500, 96_000); }

    private double Growth => Spacing == BandSpacing.Octave ? 2 : 4.0 / 3;

    /// <summary>The edges of the channels in hertz, one more than there are channels.</summary>
    public ImmutableArray<double> GetEdges(int sampleRate)
    {
        (double low, double high, int count) = (LowestFrequency, HighestAt(sampleRate), CountAt(sampleRate));
        return [.. Enumerable.Range(0, count + 1).Select(i => Spacing switch
        {
            BandSpacing.Uniform => double.Lerp(low, high, (double)i / count),
            BandSpacing.CriticalBand => FrequencyScales.FromBark(double.Lerp(FrequencyScales.ToBark(low), FrequencyScales.ToBark(high), (double)i / count)),
            BandSpacing.Mel => FrequencyScales.FromMel(double.Lerp(FrequencyScales.ToMel(low), FrequencyScales.ToMel(high), (double)i / count)),
            _ => double.Lerp(low, high, (Math.Pow(Growth, i) - 1) / (Math.Pow(Growth, count) - 1)),
        })];
    }

    internal int CountAt(int sampleRate) => Count ?? Math.Max(2, (int)Math.Round(Spacing switch
    {
        BandSpacing.Uniform => 10,
        BandSpacing.Mel => 16,
        BandSpacing.CriticalBand => FrequencyScales.ToBark(HighestAt(sampleRate)) - FrequencyScales.ToBark(LowestFrequency),
        _ => Math.Log(1 + Math.Max(0, HighestAt(sampleRate) - LowestFrequency) * (Growth - 1) / 160, Growth),
    }));

    /// <summary>For each channel, the share of a bin <paramref name="binWidth"/> hertz wide that lies in it.</summary>
    internal Func<int, double, double> GetOverlap(int sampleRate, double binWidth)
    {
        ImmutableArray<double> edges = GetEdges(sampleRate);
        return (band, hertz) => Math.Max(0, Math.Min(edges[band + 1], hertz + binWidth / 2) - Math.Max(edges[band], hertz - binWidth / 2)) / binWidth;
    }

    private double HighestAt(int sampleRate) => Math.Min(HighestFrequency ?? sampleRate, 0.48 * sampleRate);
}
