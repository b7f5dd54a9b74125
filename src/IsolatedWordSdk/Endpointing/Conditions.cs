using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Endpointing;

/// <summary>The noise and bandwidth of an utterance, in steps so coarse that a room has only a few. The default is clean and wide.</summary>
/// <param name="IsNoisy">Whether the noise is enough to matter.</param>
/// <param name="Level">The mean level of a band of noise under the speech, in steps.</param>
/// <param name="Tilt">How much higher the lowest band lies than that mean, in steps.</param>
/// <param name="IsTelephone">Whether the upper bands of a wideband model are missing.</param>
internal readonly record struct Conditions(bool IsNoisy, int Level, int Tilt, bool IsTelephone)
{
    /// <summary>How much noise is kept on either side of a word, so that the alignment decides what a buried consonant is.</summary>
    public const int MarginFrames = 10;

    /// <summary>An endpointer keeps about this much around a word already.</summary>
    public const int UsualMarginFrames = 4;

    private const float StepDecibels = 4;
    private const float Negligible = 1e-6f;
    private const float Treble = 5000;

    /// <summary>The mean power, above the noise, of the frames within 10 dB of the loudest.</summary>
    public static float SpeechLevel(ReadOnlySpan<float> powers, int bands, float noise)
    {
        (float peak, float sum, int count) = (0, 0, 0);
        for (int at = 0; at < powers.Length; at += bands)
        {
            peak = Math.Max(peak, TensorPrimitives.Sum(powers.Slice(at, bands)) - noise);
        }

        for (int at = 0; at < powers.Length; at += bands)
        {
            float level = TensorPrimitives.Sum(powers.Slice(at, bands)) - noise;
            (sum, count) = level >= peak / 10 ? (sum + level, count + 1) : (sum, count);
        }

        return Math.Max(sum / Math.Max(1, count), Math.Max(noise / 10, Decibels.Silence));
    }

    /// <summary>The step nearest to a noise spectrum.</summary>
    public static Conditions OfNoise(ReadOnlySpan<float> noise, float speechLevel)
    {
        (float level, float tilt) = (0, 0);
        for (int band = 0; band < noise.Length; band++)
        {
            float decibels = Decibels.FromPower(Math.Max(noise[band] / speechLevel, Negligible));
            (level, tilt) = (level + decibels / noise.Length, tilt + 2 * decibels * Slope(band, noise.Length) / noise.Length);
        }

        return new Conditions(IsNoisy: true, (int)MathF.Round(level / StepDecibels), (int)MathF.Round(tilt / StepDecibels), IsTelephone: false);
    }

    /// <summary>Whether there is next to nothing above 5 kHz, not even noise, in audio whose rate has room for it.</summary>
    /// <remarks>The front end's Hamming window leaks too much to show that, so a suspicion from its powers is checked with a Hann window.</remarks>
    public static bool LacksTreble(ReadOnlySpan<float> samples, int sampleRate, ReadOnlySpan<float> powers, float[] centers)
    {
        if (centers[^1] < Treble || centers[0] > 3300 || ShareOfTreble(powers, centers) > 1e-3f)
        {
            return false;
        }

        BandAnalyzer analyzer = SpectralEndpointer.AnalyzerFor(sampleRate);
        using Scratch exact = analyzer.Analyze(samples);
        return ShareOfTreble(exact.Span, analyzer.Centers) < 3e-6f;
    }

    /// <summary>Replaces an utterance's own noise by that of this step, and cuts its band likewise, so that it matches the simulated takes.</summary>
    public void Conform(Span<float> powers, ReadOnlySpan<float> noise, float speechLevel, float[] centers)
    {
        for (int band = 0; band < centers.Length && IsNoisy; band++)
        {
            float standard = speechLevel * NoiseIn(band, centers.Length);
            for (int at = band; at < powers.Length; at += centers.Length)
            {
                powers[at] = Math.Max(powers[at] - noise[band], 0) + standard;
            }
        }

        // The missing bands repeat their neighbours. Zeros would be a cliff in every frame, and make all sounds alike.
        (int low, int high) = (Array.FindIndex(centers, hertz => hertz >= 350), Array.FindLastIndex(centers, hertz => hertz <= 3300));
        for (int at = 0; at < powers.Length && IsTelephone; at += centers.Length)
        {
            powers.Slice(at, low).Fill(powers[at + low] / 2);
            powers[(at + high + 1)..(at + centers.Length)].Fill(powers[at + high] / 2);
        }
    }

    /// <summary>The powers that a clean take would have had here, from where it rises out of the noise to where it sinks back.</summary>
    public float[] Simulate(ReadOnlySpan<float> take, float[] centers, Random random)
    {
        int bands = centers.Length;
        float level = SpeechLevel(take, bands, 0);
        float[] noise = new float[bands];
        for (int band = 0; band < bands; band++)
        {
            noise[band] = level * NoiseIn(band, bands);
        }

        // Without its fricatives, a word begins later and ends sooner.
        float[] passed = take.ToArray();
        (this with { IsNoisy = false }).Conform(passed, noise, level, centers);
        (int first, int end) = IsNoisy ? FindAudible(passed, noise) : FindWord(passed, bands);
        float[] powers = new float[(end - first) * bands];
        for (int i = 0, at = first * bands; i < powers.Length; i++, at++)
        {
            // Real noise flickers from frame to frame, and rejection is calibrated on these takes.
            float flicker = MathF.Exp(0.8f * (random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f));
            powers[i] = ((uint)at < (uint)take.Length ? take[at] : 0) + flicker * noise[i % bands];
        }

        Conform(powers, noise, level, centers);
        return powers;
    }

    private static float ShareOfTreble(ReadOnlySpan<float> powers, float[] centers)
    {
        (int first, float treble) = (Array.FindIndex(centers, hertz => hertz >= Treble), 0);
        for (int at = 0; at < powers.Length; at += centers.Length)
        {
            treble += TensorPrimitives.Sum(powers[(at + first)..(at + centers.Length)]);
        }

        return treble / TensorPrimitives.Sum(powers);
    }

    private static float Slope(int band, int bands) => float.CosPi((band + 0.5f) / bands);

    private static (int First, int End) FindWord(float[] take, int bands)
    {
        float[] levels = [.. take.Chunk(bands).Select(frame => frame.Sum())];
        return SpeechRuns.FindWord(levels, dynamicRange: 35, longestPause: 50) is (int first, int end) ? (first - UsualMarginFrames, end + UsualMarginFrames) : (0, levels.Length);
    }

    private static (int First, int End) FindAudible(ReadOnlySpan<float> take, float[] noise)
    {
        (int first, int end) = (int.MaxValue, 0);
        Span<float> heard = stackalloc float[noise.Length];
        for (int t = 0; t < take.Length / noise.Length; t++)
        {
            TensorPrimitives.Add(take.Slice(t * noise.Length, noise.Length), noise, heard);
            (first, end) = Background.StandsOut(heard, noise, threshold: 3) ? (Math.Min(first, t), t + 1) : (first, end);
        }

        // The take has a margin of its own, which stands out too when the noise is faint.
        int frames = take.Length / noise.Length;
        return end == 0 ? (0, frames) : (Math.Min(Math.Max(first, UsualMarginFrames), end - 1) - MarginFrames, Math.Max(Math.Min(end, frames - UsualMarginFrames), first + 1) + MarginFrames);
    }

    private float NoiseIn(int band, int bands) => IsNoisy ? Decibels.ToPower(StepDecibels * (Level + Tilt * Slope(band, bands))) : 0;
}
