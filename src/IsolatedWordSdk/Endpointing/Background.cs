using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds the steady noise of a clip, from frames 10 ms apart.</summary>
internal static class Background
{
    /// <summary>No band of noise counts as weaker than this share of the strongest, or a band that a recording lacks would turn its rounding errors into speech.</summary>
    public const float LeastBand = 1e-4f;

    private const int QuietFrames = 10;
    private const int LeastNoiseFrames = 25;
    private const int LeastSteadyFrames = 40;

    /// <summary>Averages the frames about as quiet as the quietest stretch, and says whether they really are background.</summary>
    /// <param name="levels">The power of each frame.</param>
    /// <param name="powers">The same by band, as [frame][band].</param>
    /// <param name="noise">Receives the noise in each band.</param>
    public static bool Find(ReadOnlySpan<float> levels, ReadOnlySpan<float> powers, Span<float> noise)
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
                TensorPrimitives.Add(noise, powers.Slice(t * noise.Length, noise.Length), noise);
                (frames, first, last) = (frames + 1, Math.Min(first, t), t);
            }
        }

        if (frames < LeastNoiseFrames || levels.Length < LeastSteadyFrames)
        {
            return false;
        }

        TensorPrimitives.Divide(noise, frames, noise);
        TensorPrimitives.Max(noise, TensorPrimitives.Max(noise) * LeastBand, noise);

        // A held vowel is steady too, but it is short, loud, and does not lie on both sides of the word.
        return frames >= 2 * LeastNoiseFrames || last - first > 0.7 * levels.Length || quietest < 0.01f * TensorPrimitives.Max(levels);
    }

    /// <summary>Whether a frame rises above <paramref name="threshold"/> times the noise by more than the noise's own flicker would, in one band or in many.</summary>
    public static bool StandsOut(ReadOnlySpan<float> powers, ReadOnlySpan<float> noise, float threshold)
    {
        double product = 1;
        for (int band = 0; band < noise.Length; band++)
        {
            product *= Math.Clamp(powers[band] / (threshold * noise[band] + Decibels.Silence), 1, 100);
        }

        return Math.Log(product) > 0.03 * noise.Length;
    }

    /// <summary>Averages the frames before and after a word, leaving out clatter. False if there are too few.</summary>
    public static bool Measure(ReadOnlySpan<float> frames, Span<float> noise)
    {
        int count = frames.Length / noise.Length, used = 0;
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
            if (TensorPrimitives.Sum(frame) <= 2 * levels[count / 2])
            {
                TensorPrimitives.Add(noise, frame, noise);
                used++;
            }
        }

        TensorPrimitives.Divide(noise, Math.Max(1, used), noise);
        return count >= LeastNoiseFrames;
    }
}
