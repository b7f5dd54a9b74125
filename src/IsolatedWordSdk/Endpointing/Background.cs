using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Finds the steady noise of a clip, from frames 10 ms apart.</summary>
internal static class Background
{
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

        // A band that the recording lacks would otherwise turn its rounding errors into speech.
        TensorPrimitives.Divide(noise, frames, noise);
        TensorPrimitives.Max(noise, TensorPrimitives.Max(noise) * 1e-4f, noise);

        // A held vowel is steady too, but it is short, loud, and does not lie on both sides of the word.
        return frames >= 2 * LeastNoiseFrames || last - first > 0.7 * levels.Length || quietest < 0.01f * TensorPrimitives.Max(levels);
    }
}
