using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>The melody of a word, whatever the voice: it tells apart words that differ only in tone.</summary>
internal static class PitchContour
{
    /// <summary>
    /// About 3.5 semitones, as a natural logarithm. A pitch further from the word's median counts as this far.
    /// </summary>
    private const float FullSwing = 0.2f;

    /// <summary>About 9.5 semitones. A pitch further away than this is more likely an error of an octave.</summary>
    private const float MostSwing = 0.55f;

    private static readonly PitchFrontEnd Tracker = new()
    {
        Framing = new PitchFrontEnd().Framing with { Step = TimeSpan.FromMilliseconds(20) },
    };

    /// <summary>
    /// Writes, for each 20 ms, the pitch from −1 (low) to 1 (high). It is 0 at the median, and where unknown.
    /// </summary>
    public static void Measure(ReadOnlySpan<float> samples, int sampleRate, Span<float> contour)
    {
        using PooledBuffer pitches = PooledBuffer.Rent();
        Tracker.Extract(samples, sampleRate, pitches);
        float median = MedianOfVoiced(pitches.Span);

        contour.Clear();
        for (int t = 0; t < Math.Min(pitches.Length, contour.Length); t++)
        {
            float swing = pitches.Span[t] > 0 ? MathF.Log(pitches.Span[t] / median) : 0;
            if (Math.Abs(swing) < MostSwing)
            {
                contour[t] = Math.Clamp(swing / FullSwing, -1, 1);
            }
        }
    }

    private static float MedianOfVoiced(ReadOnlySpan<float> pitches)
    {
        using var sorted = new Scratch(pitches.Length);
        pitches.CopyTo(sorted.Span);
        sorted.Span.Sort();
        ReadOnlySpan<float> voiced = sorted.Span.TrimStart(0);
        return voiced.IsEmpty ? 0 : voiced[voiced.Length / 2];
    }
}
