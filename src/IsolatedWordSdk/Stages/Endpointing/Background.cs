using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds the steady noise of a clip, from frames 10 ms apart.</summary>
internal static class Background
{
    /// <summary>
    /// No band of noise counts as weaker than this share of the strongest, or a band that a recording lacks would turn
    /// its rounding errors into speech.
    /// </summary>
    public const float LeastBand = 1e-4f;

    private const int QuietFrames = 10;
    private const int LeastNoiseFrames = 25;
    private const int LeastSteadyFrames = 40;

    /// <summary>A frame is judged together with so many on either side.</summary>
    private const int Reach = 2;

    /// <summary>Noise flickers up to so many times its usual power.</summary>
    private const float Flicker = 2;

    /// <summary>Quiet frames that span this share of a clip lie on both sides of its word.</summary>
    private const double SurroundingShare = 0.7;

    /// <summary>A steady sound that is 20 dB under the peak is no vowel.</summary>
    private const float FaintShare = 0.01f;

    /// <summary>A band counts as rising by at most 20 dB.</summary>
    private const float MostRise = 100;

    /// <summary>The mean rise of the bands, as a natural logarithm, that flicker does not reach.</summary>
    private const double LeastMeanRise = 0.03;

    /// <summary>
    /// Averages the frames about as quiet as the quietest stretch, and says whether they really are background.
    /// </summary>
    /// <param name="levels">The power of each frame.</param>
    /// <param name="powers">The same by band, as [frame][band].</param>
    /// <param name="noise">Receives the noise in each band.</param>
    public static bool Find(ReadOnlySpan<float> levels, ReadOnlySpan<float> powers, Span<float> noise)
    {
        noise.Fill(Decibels.Silence);
        float quietest = FindQuietestStretch(levels);
        if (!float.IsFinite(quietest))
        {
            return false;
        }

        int frames = 0;
        int first = levels.Length;
        int last = 0;
        for (int t = 0; t < levels.Length; t++)
        {
            ReadOnlySpan<float> around = levels[Math.Max(0, t - Reach)..Math.Min(levels.Length, t + Reach + 1)];
            if (levels[t] > 0 && TensorPrimitives.Sum(around) < Flicker * quietest * around.Length)
            {
                TensorPrimitives.Add(noise, powers.Slice(t * noise.Length, noise.Length), noise);
                frames++;
                first = Math.Min(first, t);
                last = t;
            }
        }

        if (frames < LeastNoiseFrames || levels.Length < LeastSteadyFrames)
        {
            return false;
        }

        TensorPrimitives.Divide(noise, frames, noise);
        TensorPrimitives.Max(noise, TensorPrimitives.Max(noise) * LeastBand, noise);

        // A held vowel is steady too, but it is short, loud, and does not lie on both sides of the word.
        bool isLong = frames >= 2 * LeastNoiseFrames;
        bool surroundsWord = last - first > SurroundingShare * levels.Length;
        bool isFaint = quietest < FaintShare * TensorPrimitives.Max(levels);
        return isLong || surroundsWord || isFaint;
    }

    /// <summary>The power of the steady noise among frames of one band, or 0 if there is none.</summary>
    public static float FindLevel(ReadOnlySpan<float> levels)
    {
        float noise = 0;
        return Find(levels, levels, MemoryMarshal.CreateSpan(ref noise, 1)) ? noise : 0;
    }

    /// <summary>
    /// Whether a frame rises above <paramref name="threshold"/> times the noise by more than the noise's own flicker
    /// would, in one band or in many.
    /// </summary>
    public static bool StandsOut(ReadOnlySpan<float> powers, ReadOnlySpan<float> noise, float threshold)
    {
        double product = 1;
        for (int band = 0; band < noise.Length; band++)
        {
            float rise = powers[band] / (threshold * noise[band] + Decibels.Silence);
            product *= Math.Clamp(rise, 1, MostRise);
        }

        return Math.Log(product) > LeastMeanRise * noise.Length;
    }

    /// <summary>Averages the frames before and after a word, leaving out clatter. False if there are too few.</summary>
    public static bool Measure(ReadOnlySpan<float> frames, Span<float> noise)
    {
        int count = frames.Length / noise.Length;
        int used = 0;
        Span<float> levels = stackalloc float[count];
        for (int t = 0; t < count; t++)
        {
            levels[t] = TensorPrimitives.Sum(frames.Slice(t * noise.Length, noise.Length));
        }

        levels.Sort();
        noise.Clear();
        for (int t = 0; t < count; t++)
        {
            ReadOnlySpan<float> frame = frames.Slice(t * noise.Length, noise.Length);
            if (TensorPrimitives.Sum(frame) <= Flicker * levels[count / 2])
            {
                TensorPrimitives.Add(noise, frame, noise);
                used++;
            }
        }

        TensorPrimitives.Divide(noise, Math.Max(1, used), noise);
        return count >= LeastNoiseFrames;
    }

    /// <summary>Its mean power, or infinity if there is no such stretch.</summary>
    private static float FindQuietestStretch(ReadOnlySpan<float> levels)
    {
        float quietest = float.PositiveInfinity;
        for (int t = 0; t + QuietFrames <= levels.Length; t++)
        {
            // Digital silence is padding, or a device that is starting up: it says nothing about the room.
            ReadOnlySpan<float> stretch = levels.Slice(t, QuietFrames);
            if (!stretch.Contains(0))
            {
                quietest = Math.Min(quietest, TensorPrimitives.Sum(stretch) / QuietFrames);
            }
        }

        return quietest;
    }
}
