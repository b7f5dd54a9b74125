using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Features;

/// <summary>Measures of powers that lie as [frame][band].</summary>
internal static class BandPowers
{
    /// <summary>
    /// Frames that are this many times weaker than the loudest still count towards the level of speech.
    /// </summary>
    private const float SpeechRange = 10;

    /// <summary>The power of each frame.</summary>
    public static float[] Levels(float[] powers, int bands) => [.. powers.Chunk(bands).Select(frame => frame.Sum())];

    /// <summary>The frames from the first to the last that has over a share of the loudest one's power.</summary>
    public static (int First, int End)? FindLoudFrames(float[] powers, int bands, float leastShare)
    {
        float[] levels = Levels(powers, bands);
        float least = levels.DefaultIfEmpty().Max() * leastShare;
        int first = Array.FindIndex(levels, level => level > least);
        int last = Array.FindLastIndex(levels, level => level > least);
        return first < 0 ? null : (first, last + 1);
    }

    /// <summary>The mean power, above the noise, of the frames within 10 dB of the loudest.</summary>
    public static float SpeechLevel(ReadOnlySpan<float> powers, int bands, float noise)
    {
        float peak = 0;
        for (int at = 0; at < powers.Length; at += bands)
        {
            peak = Math.Max(peak, TensorPrimitives.Sum(powers.Slice(at, bands)) - noise);
        }

        float sum = 0;
        int count = 0;
        for (int at = 0; at < powers.Length; at += bands)
        {
            float level = TensorPrimitives.Sum(powers.Slice(at, bands)) - noise;
            if (level >= peak / SpeechRange)
            {
                sum += level;
                count++;
            }
        }

        float least = Math.Max(noise / SpeechRange, Decibels.Silence);
        return Math.Max(sum / Math.Max(1, count), least);
    }
}
