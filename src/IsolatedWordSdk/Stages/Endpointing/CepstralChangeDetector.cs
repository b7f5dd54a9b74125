using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Endpointing;

/// <summary>
/// Finds speech between the places where the cepstrum, c₀ included, changes fast. Its second derivative is taken over
/// 80 ms on each side.
/// </summary>
public sealed record CepstralChangeDetector : SilenceDetector
{
    private const int Reach = 8;

    /// <summary>A steady vowel or pause between two changes this close belongs to the speech.</summary>
    private const int LongestSteady = 30;

    /// <summary>Steady noise changes by about 0.5, so a clip that never exceeds this has no speech.</summary>
    private const float LeastChange = 1.5f;

    /// <summary>A gain counts as no more than 40 dB under the peak.</summary>
    private const float FloorShare = 1e-4f;

    /// <summary>The threshold, as a multiple of the mean change. The default is 1.</summary>
    public double NoiseFactor
    {
        get;
        init => field = Guard.InRange(value, 0.01, 10);
    } = 1;

    /// <inheritdoc/>
    protected override void Silence(Span<float> gains, ReadOnlySpan<float> cepstra)
    {
        float[] changes = MeasureChanges(WithGains(gains, cepstra));
        float threshold = Math.Max(LeastChange, (float)NoiseFactor * changes.Average());
        int[] moving = [.. Enumerable.Range(0, changes.Length).Where(t => changes[t] > threshold)];

        bool[] isSpeech = new bool[gains.Length];
        foreach ((int from, int to) in moving.Zip(moving.Skip(1)))
        {
            if (to - from <= LongestSteady)
            {
                isSpeech.AsSpan(from..(to + 1)).Fill(true);
            }
        }

        // A change shows from 80 ms before it happens, so that much is taken off both ends again.
        for (int t = 0; t < gains.Length; t++)
        {
            if (!isSpeech[Math.Max(0, t - Reach)] || !isSpeech[Math.Min(gains.Length - 1, t + Reach)])
            {
                gains[t] = 0;
            }
        }
    }

    /// <summary>Each frame as c₀ … c₁₀.</summary>
    private static float[][] WithGains(ReadOnlySpan<float> gains, ReadOnlySpan<float> cepstra)
    {
        float floor = FloorShare * TensorPrimitives.Max(gains) + Decibels.Silence;
        float[][] frames = new float[gains.Length][];
        for (int t = 0; t < frames.Length; t++)
        {
            frames[t] = [MathF.Log(gains[t] + floor), .. cepstra.Slice(t * Order, Order)];
        }

        return frames;
    }

    /// <summary>The length of each frame's second difference. The end frames are repeated.</summary>
    private static float[] MeasureChanges(float[][] frames)
    {
        float[] changes = new float[frames.Length];
        for (int t = 0; t < frames.Length; t++)
        {
            float[] earlier = frames[Math.Max(0, t - Reach)];
            float[] later = frames[Math.Min(frames.Length - 1, t + Reach)];
            double squares = 0;
            for (int n = 0; n <= Order; n++)
            {
                squares += MathF.Pow(earlier[n] - 2 * frames[t][n] + later[n], 2);
            }

            changes[t] = MathF.Sqrt((float)squares);
        }

        return changes;
    }
}
