using System.Numerics.Tensors;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Adaptation;

/// <summary>Makes band powers what they would be in some conditions, so that takes and utterances match.</summary>
/// <param name="conditions">The noise and the line.</param>
/// <param name="centers">The frequency of each band.</param>
internal readonly struct ConditionsSimulator(Conditions conditions, float[] centers)
{
    /// <summary>
    /// How much noise is kept on either side of a word, so that the alignment decides what a buried consonant is.
    /// </summary>
    public const int MarginFrames = 10;

    /// <summary>An endpointer keeps about this much around a word already.</summary>
    public const int UsualMarginFrames = 4;

    /// <summary>How far real noise strays from frame to frame, as a natural logarithm.</summary>
    private const float Flicker = 0.8f;

    // These are about the settings of the spectral endpointer.
    private const float TimesNoise = 3;
    private const double DynamicRange = 35;
    private const int LongestPause = 50;

    private int Bands => centers.Length;

    /// <summary>Replaces an utterance's own noise by that of the conditions, and cuts its band likewise.</summary>
    public void Conform(Span<float> powers, ReadOnlySpan<float> noise, float speechLevel)
    {
        if (conditions.IsNoisy)
        {
            ReplaceNoise(powers, noise, speechLevel);
        }

        if (conditions.IsTelephone)
        {
            CutToTelephone(powers);
        }
    }

    /// <summary>
    /// The powers that a clean take would have had here, from where it rises out of the noise to where it sinks back.
    /// </summary>
    public float[] Simulate(float[] take, Random random)
    {
        float speechLevel = BandPowers.SpeechLevel(take, Bands, noise: 0);
        float[] noise = new float[Bands];
        for (int band = 0; band < Bands; band++)
        {
            noise[band] = speechLevel * conditions.NoiseIn(band, Bands);
        }

        // Without its fricatives, a word begins later and ends sooner.
        float[] passed = [.. take];
        if (conditions.IsTelephone)
        {
            CutToTelephone(passed);
        }

        (int first, int end) = conditions.IsNoisy ? FindAudible(passed, noise) : FindWord(passed);
        float[] powers = new float[(end - first) * Bands];
        for (int i = 0; i < powers.Length; i++)
        {
            // Real noise flickers from frame to frame, and rejection is calibrated on these takes.
            float stray = random.NextSingle() + random.NextSingle() + random.NextSingle() - 1.5f;
            float speech = take.ElementAtOrDefault(first * Bands + i);
            powers[i] = speech + MathF.Exp(Flicker * stray) * noise[i % Bands];
        }

        Conform(powers, noise, speechLevel);
        return powers;
    }

    private void ReplaceNoise(Span<float> powers, ReadOnlySpan<float> noise, float speechLevel)
    {
        for (int band = 0; band < Bands; band++)
        {
            float standard = speechLevel * conditions.NoiseIn(band, Bands);
            for (int at = band; at < powers.Length; at += Bands)
            {
                powers[at] = Math.Max(powers[at] - noise[band], 0) + standard;
            }
        }
    }

    /// <summary>
    /// The missing bands repeat their neighbours. Zeros would be a cliff in every frame, and make all sounds alike.
    /// </summary>
    private void CutToTelephone(Span<float> powers)
    {
        int lowest = Array.FindIndex(centers, hertz => hertz >= Conditions.LowestOnTelephone);
        int highest = Array.FindLastIndex(centers, hertz => hertz <= Conditions.HighestOnTelephone);
        for (int at = 0; at < powers.Length; at += Bands)
        {
            Span<float> frame = powers.Slice(at, Bands);
            frame[..lowest].Fill(frame[lowest] / 2);
            frame[(highest + 1)..].Fill(frame[highest] / 2);
        }
    }

    private (int First, int End) FindWord(float[] take)
    {
        float[] levels = BandPowers.Levels(take, Bands);
        return SpeechRuns.FindWord(levels, DynamicRange, LongestPause) is (int first, int end)
            ? (first - UsualMarginFrames, end + UsualMarginFrames)
            : (0, levels.Length);
    }

    private (int First, int End) FindAudible(ReadOnlySpan<float> take, float[] noise)
    {
        int frames = take.Length / Bands;
        int first = int.MaxValue;
        int end = 0;
        Span<float> heard = stackalloc float[Bands];
        for (int t = 0; t < frames; t++)
        {
            TensorPrimitives.Add(take.Slice(t * Bands, Bands), noise, heard);
            if (Background.StandsOut(heard, noise, TimesNoise))
            {
                first = Math.Min(first, t);
                end = t + 1;
            }
        }

        if (end == 0)
        {
            return (0, frames);
        }

        // The take has a margin of its own, which stands out too when the noise is faint.
        int wordFirst = Math.Min(Math.Max(first, UsualMarginFrames), end - 1);
        int wordEnd = Math.Max(Math.Min(end, frames - UsualMarginFrames), first + 1);
        return (wordFirst - MarginFrames, wordEnd + MarginFrames);
    }
}
