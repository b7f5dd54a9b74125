using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds speech as what stands out from the clip's own noise in some part of the spectrum.</summary>
/// <remarks>
/// Every threshold is relative to the noise or to the word's peak, so the level does not matter. Looking at each band
/// keeps a weak fricative that adds little to the total energy. A clip with no steady background is trimmed against its
/// peak alone. Thread-safe.
/// </remarks>
public sealed record SpectralEndpointer : IEndpointer
{
    internal const int Bands = 16;

    private const double LowestFrequency = 100;
    private const double HighestFrequency = 7600;

    /// <summary>The bands end below 95% of half the sample rate too.</summary>
    private const double HighestShareOfRate = 0.475;

    /// <summary>A frame is summed with both its neighbours before it is compared with the noise.</summary>
    private const int FramesSummed = 3;

    /// <summary>Taking the noise out of a frame of speech leaves at least this share of it.</summary>
    private const float LeastShareLeft = 0.1f;

    /// <summary>
    /// How far under the word's peak its onset may lie, in decibels. Its tail is cut 10 dB higher. The default is 35.
    /// </summary>
    public double DynamicRange
    {
        get;
        init => field = Guard.InRange(value, 15, 100);
    } = 35;

    /// <summary>How far above the noise a band must rise to count as speech, in decibels. The default is 5.</summary>
    public double Threshold
    {
        get;
        init => field = Guard.InRange(value, 1, 40);
    } = 5;

    /// <summary>The longest pause inside a word or phrase. The default is 500 ms.</summary>
    public TimeSpan LongestPause
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 5000);
    } = TimeSpan.FromMilliseconds(500);

    /// <summary>How much audio is kept on either side of the speech. The default is 40 ms.</summary>
    public TimeSpan Margin
    {
        get;
        init => field = Guard.Milliseconds(value, 0, 1000);
    } = TimeSpan.FromMilliseconds(40);

    internal static Framing Framing { get; } =
        new()
        {
            Length = TimeSpan.FromMilliseconds(16),
            Window = WindowShape.Hann,
            PreEmphasis = 0.9,
        };

    /// <inheritdoc/>
    public Range? FindSpeech(ReadOnlySpan<float> samples, int sampleRate)
    {
        BandAnalyzer analyzer = AnalyzerFor(sampleRate);
        int count = analyzer.Count(samples.Length);
        using Scratch powers = analyzer.Analyze(samples);
        using var levels = new Scratch(count);
        for (int t = 0; t < count; t++)
        {
            levels.Span[t] = TensorPrimitives.Sum(powers.Span.Slice(t * Bands, Bands));
        }

        Span<float> noise = stackalloc float[Bands];
        if (Background.Find(levels.Span, powers.Span, noise))
        {
            SilenceNoise(powers.Span, noise, levels.Span);
        }

        int longestPause = (int)(LongestPause / Framing.Step);
        return SpeechRuns.FindWord(levels.Span, DynamicRange, longestPause) is (int first, int end)
            ? Framing.ToSamples(first, end, Margin, samples.Length, sampleRate)
            : null;
    }

    internal static BandAnalyzer AnalyzerFor(int sampleRate)
    {
        double highest = Math.Min(HighestShareOfRate * sampleRate, HighestFrequency);
        return BandAnalyzer.Mel(Framing, sampleRate, Bands, LowestFrequency, highest);
    }

    /// <summary>
    /// Zeroes the level of each frame that the noise explains, and takes the noise out of the others.
    /// </summary>
    private void SilenceNoise(ReadOnlySpan<float> powers, ReadOnlySpan<float> noise, Span<float> levels)
    {
        Span<float> smooth = stackalloc float[Bands];
        float threshold = FramesSummed * Decibels.ToPower(Threshold);
        float noiseLevel = TensorPrimitives.Sum(noise);
        for (int t = 0; t < levels.Length; t++)
        {
            ReadOnlySpan<float> before = powers.Slice(Math.Max(t - 1, 0) * Bands, Bands);
            ReadOnlySpan<float> after = powers.Slice(Math.Min(t + 1, levels.Length - 1) * Bands, Bands);
            TensorPrimitives.Add(before, after, smooth);
            TensorPrimitives.Add(smooth, powers.Slice(t * Bands, Bands), smooth);

            bool isSpeech = Background.StandsOut(smooth, noise, threshold);
            levels[t] = isSpeech ? Math.Max(levels[t] - noiseLevel, LeastShareLeft * levels[t]) : 0;
        }
    }
}
