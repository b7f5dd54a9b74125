using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>The default endpointer: speech is what stands out from the clip's own noise in some part of the spectrum.</summary>
/// <remarks>
/// Every threshold is relative to the noise or to the word's peak, so the level does not matter. Looking at each band
/// keeps a weak fricative that adds little to the total energy. A clip with no steady background is trimmed against its
/// peak alone. Thread-safe.
/// </remarks>
public sealed record SpectralEndpointer : IEndpointer
{
    internal const int Bands = 16;

    private const int QuietFrames = 10;
    private const int LeastNoiseFrames = 25;
    private const int LeastSteadyFrames = 40;

    /// <summary>How far under the word's peak its onset may lie, in decibels. Its tail is cut 10 dB higher. The default is 35.</summary>
    public double DynamicRange { get; init => field = Guard.InRange(value, 15, 100); } = 35;

    /// <summary>How far above the noise a band must rise to count as speech, in decibels. The default is 5.</summary>
    public double Threshold { get; init => field = Guard.InRange(value, 1, 40); } = 5;

    /// <summary>The longest pause inside a word or phrase. The default is 500 ms.</summary>
    public TimeSpan LongestPause { get; init => field = Guard.Milliseconds(value, 0, 5000); } = TimeSpan.FromMilliseconds(500);

    /// <summary>How much audio is kept on either side of the speech. The default is 40 ms.</summary>
    public TimeSpan Margin { get; init => field = Guard.Milliseconds(value, 0, 1000); } = TimeSpan.FromMilliseconds(40);

    internal static Framing Framing { get; } = new() { Length = TimeSpan.FromMilliseconds(16), Window = WindowShape.Hann, PreEmphasis = 0.9 };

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
        if (FindNoise(powers.Span, levels.Span, noise))
        {
            SilenceNoise(powers.Span, noise, levels.Span);
        }

        return SpeechRuns.FindWord(levels.Span, DynamicRange, (int)(LongestPause / Framing.Step)) is (int first, int end)
            ? Framing.ToSamples(first, end, Margin, samples.Length, sampleRate)
            : null;
    }

    internal static BandAnalyzer AnalyzerFor(int sampleRate) => BandAnalyzer.Mel(Framing, sampleRate, Bands, 100, Math.Min(0.475 * sampleRate, 7600));

    /// <summary>The mean by which the bands exceed the noise times a threshold, as a logarithm. Noise alone stays near 0.</summary>
    internal static float Activity(ReadOnlySpan<float> powers, ReadOnlySpan<float> noise, float threshold)
    {
        double product = 1;
        for (int band = 0; band < Bands; band++)
        {
            product *= Math.Clamp(powers[band] / (threshold * noise[band]), 1, 1e6f);
        }

        return (float)Math.Log(product) / Bands;
    }

    /// <summary>Averages the frames about as quiet as the quietest stretch, and says whether they last long enough to be background.</summary>
    private static bool FindNoise(ReadOnlySpan<float> powers, ReadOnlySpan<float> levels, Span<float> noise)
    {
        float quietest = float.PositiveInfinity;
        for (int t = 0; t + QuietFrames <= levels.Length; t++)
        {
            // Digital silence is padding, or a device that is starting up: it says nothing about the room.
            ReadOnlySpan<float> stretch = levels.Slice(t, QuietFrames);
            quietest = stretch.Contains(0) ? quietest : Math.Min(quietest, TensorPrimitives.Sum(stretch) / QuietFrames);
        }

        (int frames, int first, int last) = (0, levels.Length, 0);
        noise.Fill(Decibels.Silence);
        for (int t = 0; t < levels.Length && float.IsFinite(quietest); t++)
        {
            ReadOnlySpan<float> around = levels[Math.Max(0, t - 2)..Math.Min(levels.Length, t + 3)];
            if (levels[t] > 0 && TensorPrimitives.Sum(around) < 2 * quietest * around.Length)
            {
                TensorPrimitives.Add(noise, powers.Slice(t * Bands, Bands), noise);
                (frames, first, last) = (frames + 1, Math.Min(first, t), t);
            }
        }

        if (frames < LeastNoiseFrames || levels.Length < LeastSteadyFrames)
        {
            return false;
        }

        // A band that the recording lacks would otherwise turn its rounding errors into speech.
        TensorPrimitives.Divide(noise, frames, noise);
        TensorPrimitives.Max(noise, TensorPrimitives.Max(noise) * 1e-4f, noise);

        // A held vowel is steady too, but it is short, loud, and does not lie on both sides of the word.
        return frames >= 2 * LeastNoiseFrames || last - first > 0.7 * levels.Length || quietest < 0.01f * TensorPrimitives.Max(levels);
    }

    /// <summary>Zeroes the level of each frame that the noise explains, and takes the noise out of the others.</summary>
    private void SilenceNoise(ReadOnlySpan<float> powers, ReadOnlySpan<float> noise, Span<float> levels)
    {
        Span<float> smooth = stackalloc float[Bands];
        float threshold = 3 * Decibels.ToPower(Threshold), noiseLevel = TensorPrimitives.Sum(noise);
        for (int t = 0; t < levels.Length; t++)
        {
            TensorPrimitives.Add(powers.Slice(Math.Max(t - 1, 0) * Bands, Bands), powers.Slice(Math.Min(t + 1, levels.Length - 1) * Bands, Bands), smooth);
            TensorPrimitives.Add(smooth, powers.Slice(t * Bands, Bands), smooth);
            levels[t] = Activity(smooth, noise, threshold) > 0.03f ? Math.Max(levels[t] - noiseLevel, 0.1f * levels[t]) : 0;
        }
    }
}
