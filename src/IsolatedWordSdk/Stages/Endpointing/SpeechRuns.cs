using System.Numerics.Tensors;
using IsolatedWordSdk.Dsp;

namespace IsolatedWordSdk.Endpointing;

/// <summary>Decides which runs of sounding frames, 10 ms apart, make up the word.</summary>
internal static class SpeechRuns
{
    /// <summary>
    /// Anything shorter is a click. The window and its smoothing spread a single impulse over four frames.
    /// </summary>
    private const int ShortestSound = 6;

    /// <summary>The closure of a stop consonant, across which even a faint burst belongs to the word.</summary>
    private const int LongestClosure = 12;

    /// <summary>A sound beyond a longer pause must be this close to the peak, or it is a breath.</summary>
    private static readonly float LeastSyllable = Decibels.ToPower(-20);

    /// <summary>After more frames than this, a pause is a long one.</summary>
    private const int UsualPause = 50;

    /// <summary>
    /// A faint onset is a consonant, but a faint tail is mostly the room, so the tail is cut this much higher.
    /// </summary>
    private static readonly float EchoAllowance = Decibels.ToPower(10);

    /// <summary>The frames of the word, or null if there are only clicks.</summary>
    /// <param name="levels">The power of each frame, or 0 where it is known not to be speech.</param>
    /// <param name="dynamicRange">How far under the peak a frame still sounds, in decibels.</param>
    /// <param name="longestPause">The most frames between two parts of the word.</param>
    /// <param name="leastAfterLongPause">
    /// The share of the peak that a part must have beyond a long pause, if more than usual.
    /// </param>
    public static (int First, int End)? FindWord(
        ReadOnlySpan<float> levels,
        double dynamicRange,
        int longestPause,
        float leastAfterLongPause = 0
    )
    {
        (float peak, int at) = SustainedPeak(levels);
        if (peak <= Decibels.Silence)
        {
            return null;
        }

        float least = peak * Decibels.ToPower(-dynamicRange);
        var word = new Word(peak, longestPause, Math.Max(LeastSyllable, leastAfterLongPause));
        int first = Grow(levels, at, direction: -1, least, word);
        int last = Grow(levels, at, direction: 1, least * EchoAllowance, word);
        return (first, last + 1);
    }

    /// <summary>The highest level that is held for longer than a click, and where.</summary>
    private static (float Level, int Frame) SustainedPeak(ReadOnlySpan<float> levels)
    {
        (float Level, int Frame) peak = default;
        for (int t = 0; t + ShortestSound <= levels.Length; t++)
        {
            float held = TensorPrimitives.Min(levels.Slice(t, ShortestSound));
            if (held > peak.Level)
            {
                peak = (held, t);
            }
        }

        return peak;
    }

    /// <summary>Walks outwards from the peak, run by run, and returns the last frame that belongs.</summary>
    private static int Grow(ReadOnlySpan<float> levels, int edge, int direction, float least, Word word)
    {
        int t = edge + direction;
        while (IsInside(levels, t) && Math.Abs(t - edge) <= word.LongestPause + 1)
        {
            int from = t;
            while (IsInside(levels, t) && levels[t] > least)
            {
                t += direction;
            }

            if (t != from)
            {
                ReadOnlySpan<float> run = direction > 0 ? levels[from..t] : levels[(t + 1)..(from + 1)];
                if (word.Takes(run, gap: Math.Abs(from - edge) - 1))
                {
                    edge = t - direction;
                }
            }

            t += direction;
        }

        return edge;
    }

    private static bool IsInside(ReadOnlySpan<float> levels, int frame) => frame >= 0 && frame < levels.Length;

    /// <summary>What decides whether a run of sound is part of the word.</summary>
    private readonly record struct Word(float Peak, int LongestPause, float LeastAfterLongPause)
    {
        /// <summary>Whether a run belongs, which lies <paramref name="gap"/> frames from the word so far.</summary>
        public bool Takes(ReadOnlySpan<float> run, int gap)
        {
            float leastShare = gap > UsualPause ? LeastAfterLongPause : LeastSyllable;
            if (gap == 0 || SustainedPeak(run).Level > Peak * leastShare)
            {
                return true;
            }

            int closure = Math.Min(LongestClosure, LongestPause);
            bool isRelease = gap <= closure && run.Length >= ShortestSound;
            bool isBurst = gap <= closure / 2 && TensorPrimitives.Max(run) < Peak;
            return isRelease || isBurst;
        }
    }
}
