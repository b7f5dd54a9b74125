using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>
/// Measures the <see cref="Surroundings"/> of one stretch. Levels are decibels against the stretch's speech.
/// </summary>
internal readonly struct SurroundingsMeter
{
    /// <summary>How many frames before a stretch are looked at.</summary>
    public const int LookBackFrames = 100;

    /// <summary>How many frames after it are.</summary>
    public const int AdjacentFrames = 9;

    private const int RecentFrames = 25;
    private const int AttachedFrames = 5;

    /// <summary>
    /// Background talk in so much of the time before a stretch makes speech that touches it unremarkable.
    /// </summary>
    private const float UsualTalk = 1 / 3f;

    /// <summary>The background is the level that this share of the frames around a stretch stays under.</summary>
    private const float BackgroundShare = 0.2f;
    private const float LowestLevel = -45;

    private static readonly Ramp Loud = new(-14, -6);
    private static readonly Ramp Noisy = new(-35, -10);
    private static readonly Ramp AboveBackground = new(4, 12);

    private readonly HeardFrames _frames;
    private readonly FrameSpan _word;
    private readonly FrameSpan _counted;
    private readonly float _speechLevel;

    /// <summary>
    /// Speech counts only within <paramref name="counted"/>, whose end is the latest frame that is known.
    /// </summary>
    public SurroundingsMeter(HeardFrames frames, FrameSpan word, FrameSpan counted)
    {
        _frames = frames;
        _word = word;
        _counted = counted;
        _speechLevel = MeasureSpeechLevel(frames, word);
    }

    public Surroundings Measure()
    {
        long first = _word.First;
        long end = _word.End;
        float background = MeasureBackground();
        var audible = new Ramp(background + AboveBackground.From, background + AboveBackground.To);
        float attached =
            (ShareOfSpeech(first - AttachedFrames, first, audible) + ShareOfSpeech(end, end + AttachedFrames, audible))
            / 2;
        float backgroundTalk = Math.Min(
            1,
            ShareOfSpeech(first - LookBackFrames, first - AdjacentFrames, audible) / UsualTalk
        );
        return new Surroundings
        {
            SpeechBefore = ShareOfSpeech(first - AdjacentFrames, first, Loud),
            SpeechAfter = ShareOfSpeech(end, end + AdjacentFrames, Loud),
            SpeechEarlier = ShareOfSpeech(first - RecentFrames, first - AdjacentFrames, Loud),
            Talk = ShareOfSpeech(first - LookBackFrames, first - RecentFrames, Loud),
            Unexplained = attached * (1 - backgroundTalk),
            NotSpeech = 1 - _frames.CountSpeech(_word) / _word.Length,
            Noise = Noisy.At(background),
        };
    }

    /// <summary>The same, but the speech before and after is the most that lies within so many frames.</summary>
    public Surroundings MeasureWithin(int pause)
    {
        Surroundings around = Measure();
        for (int gap = 1; gap <= Math.Min(pause, LookBackFrames) - AdjacentFrames; gap++)
        {
            float before = ShareOfSpeech(_word.First - gap - AdjacentFrames, _word.First - gap, Loud);
            float after = ShareOfSpeech(_word.End + gap, _word.End + gap + AdjacentFrames, Loud);
            around = around with
            {
                SpeechBefore = Math.Max(around.SpeechBefore, before),
                SpeechAfter = Math.Max(around.SpeechAfter, after),
            };
        }

        return around;
    }

    /// <summary>
    /// The mean power, with each frame weighted by its own power of speech, so that the vowels set it.
    /// </summary>
    private static float MeasureSpeechLevel(HeardFrames frames, FrameSpan word)
    {
        double weights = double.Epsilon;
        double weighted = 0;
        for (long frame = word.First; frame < word.End; frame++)
        {
            double weight = (double)frames.ChanceOfSpeech(frame) * frames.Power(frame);
            weights += weight;
            weighted += weight * frames.Power(frame);
        }

        return Decibels.FromPower((float)(weighted / weights));
    }

    private float LevelOf(long frame) => Decibels.FromPower(_frames.Power(frame)) - _speechLevel;

    private float MeasureBackground()
    {
        var around = new FrameSpan(
            Math.Max(0, _word.First - RecentFrames),
            Math.Min(_counted.End, _word.End + AdjacentFrames)
        );
        using var levels = new Scratch(around.Length);
        for (int index = 0; index < around.Length; index++)
        {
            levels.Span[index] = Math.Max(LowestLevel, LevelOf(around.First + index));
        }

        levels.Span.Sort();
        return levels.Span[(int)(BackgroundShare * around.Length)];
    }

    private float ShareOfSpeech(long first, long end, Ramp loudness)
    {
        float speech = 0;
        for (long frame = Math.Max(first, _counted.First); frame < Math.Min(end, _counted.End); frame++)
        {
            speech += _frames.ChanceOfSpeech(frame) * loudness.At(LevelOf(frame));
        }

        return speech / (end - first);
    }
}
