using System.Buffers;
using System.Collections.Concurrent;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>Mel-frequency cepstral coefficients c₁ … cₙ and the energy c₀, followed by their deltas.</summary>
/// <remarks>
/// The mean of c₀ is removed and the floor follows the peak, so the features do not depend on the level. Thread-safe.
/// </remarks>
public sealed record MfccFrontEnd : IFrontEnd
{
    /// <summary>95% of half the sample rate.</summary>
    private const double UsualHighestShare = 0.475;
    private const int DeltaReach = 2;

    private static readonly ConcurrentDictionary<CosineTransform, PackedVectors> Transforms = new();

    /// <summary>How the audio is cut. The default is 25 ms every 10 ms, with a pre-emphasis of 0.5.</summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { PreEmphasis = 0.5 };

    /// <summary>How many mel bands there are. The default is 24.</summary>
    public int Bands
    {
        get;
        init => field = Guard.InRange(value, 4, 128);
    } = 24;

    /// <summary>The lower edge of the first band, in hertz. The default is 100.</summary>
    public double LowestFrequency
    {
        get;
        init => field = Guard.InRange(value, 0, 2000);
    } = 100;

    /// <summary>The upper edge of the last band, in hertz. The default, null, is 95% of half the sample rate.</summary>
    public double? HighestFrequency
    {
        get;
        init => field = Guard.InRange(value, 2500, 96000);
    }

    /// <summary>How many coefficients a frame has before its deltas. The default is 12.</summary>
    public int Coefficients
    {
        get;
        init => field = Guard.InRange(value, 1, 127);
    } = 12;

    /// <summary>The length of the sine lifter, or 0 for none. The default is 16.</summary>
    public int Lifter
    {
        get;
        init => field = Guard.InRange(value, 0, 1000);
    } = 16;

    /// <summary>How far the floor lies under the word's loudest band, in decibels. The default is 45.</summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 10, 200);
    } = 45;

    /// <summary>The share of the word's mean frame that is removed. The default is 0.4.</summary>
    /// <remarks>
    /// The mean of one short word holds the word as well as the microphone, so removing all of it loses information.
    /// </remarks>
    public double MeanRemoval
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    } = 0.4;

    /// <summary>The weight of the deltas, or 0 to leave them out. The default is 3.</summary>
    public double DeltaWeight
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    } = 3;

    /// <summary>The weight of c₀, less its mean over the word, or 0 to leave it out. The default is 1.2.</summary>
    public double EnergyWeight
    {
        get;
        init => field = Guard.InRange(value, 0, 100);
    } = 1.2;

    private int Statics => EnergyWeight > 0 ? Coefficients + 1 : Coefficients;

    private int Dimension => DeltaWeight > 0 ? 2 * Statics : Statics;

    /// <inheritdoc/>
    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.Cepstrum, Dimension);

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(int sampleRate)
    {
        if (Coefficients >= Bands)
        {
            yield return $"{Bands} mel bands cannot give {Coefficients} cepstral coefficients. "
                + "Use more bands than coefficients.";
        }

        if (HighestFrequency > sampleRate / 2.0)
        {
            yield return $"The mel bands reach {HighestFrequency:0} Hz, "
                + $"but audio at {sampleRate} Hz ends at {sampleRate / 2} Hz. Lower HighestFrequency.";
        }
    }

    /// <inheritdoc/>
    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        using Scratch powers = AnalyzerAt(sampleRate).Analyze(samples);
        ExtractFromBands(powers.Span, frames);
    }

    MelBands IFrontEnd.GetBands(int sampleRate) => BandsAt(sampleRate);

    void IFrontEnd.ExtractFromBands(ReadOnlySpan<float> powers, int sampleRate, IBufferWriter<float> frames) =>
        ExtractFromBands(powers, frames);

    internal MelBands BandsAt(int sampleRate) =>
        new()
        {
            Framing = Framing,
            Count = Bands,
            LowestFrequency = LowestFrequency,
            HighestFrequency = HighestAt(sampleRate),
        };

    internal BandAnalyzer AnalyzerAt(int sampleRate) =>
        BandAnalyzer.Mel(Framing, sampleRate, Bands, LowestFrequency, HighestAt(sampleRate));

    internal void ExtractFromBands(ReadOnlySpan<float> powers, IBufferWriter<float> frames)
    {
        int count = powers.Length / Bands;
        using var logs = new Scratch(powers.Length);
        powers.CopyTo(logs.Span);
        FrameOperations.LogWithFloor(logs.Span, DynamicRange);

        Span<float> output = frames.Next(count * Dimension);
        PackedVectors transform = Transforms.GetOrAdd(new(Bands, Coefficients, Lifter), static key => key.Pack());
        transform.Project(logs.Span, output, Statics, Dimension);
        FrameOperations.RemoveMean(output, Dimension, Coefficients, MeanRemoval);
        if (EnergyWeight > 0 && count > 0)
        {
            FrameOperations.Center(output[Coefficients..], Dimension, EnergyWeight);
        }

        if (DeltaWeight > 0)
        {
            FrameOperations.AppendDeltas(output, Dimension, Statics, DeltaReach, DeltaWeight);
        }

        frames.Advance(output.Length);
    }

    private double HighestAt(int sampleRate) => HighestFrequency ?? UsualHighestShare * sampleRate;

    /// <summary>The orthonormal DCT-II with the lifter folded in, and c₀ moved to the end.</summary>
    private readonly record struct CosineTransform(int Bands, int Coefficients, int Lifter)
    {
        public PackedVectors Pack() => PackedVectors.From(Coefficients + 1, Bands, Element);

        private double Element(int row, int band)
        {
            if (row == Coefficients)
            {
                return Math.Sqrt(1.0 / Bands);
            }

            int n = row + 1;
            return FrameOperations.Lifter(n, Lifter) * Math.Sqrt(2.0 / Bands) * double.CosPi(n * (band + 0.5) / Bands);
        }
    }
}
