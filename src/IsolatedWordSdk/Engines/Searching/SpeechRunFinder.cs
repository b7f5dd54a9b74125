using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Searching;

/// <summary>Follows each run of speech between pauses, and cuts it as a take would be cut. Not thread-safe.</summary>
/// <remarks>Speech that is like no take is found in this way alone, so that it can be rejected.</remarks>
/// <param name="frames">The stream.</param>
/// <param name="pause">How many frames without speech end a run.</param>
/// <param name="reach">How many of a run's last frames are looked at.</param>
internal sealed class SpeechRunFinder(HeardFrames frames, int pause, int reach)
{
    private const int Stride = PhoneticNetwork.BandFramesInFrame;

    /// <summary>An echo should not hold back a result, so speech this far under its peak counts as a pause.</summary>
    private static readonly float LeastShareOfPeak = Decibels.ToPower(-35);

    private FrameSpan? _run;
    private float _peak;

    /// <summary>How many frames ago the open run last had speech. Null if no run is open.</summary>
    public int? Silence { get; private set; }

    /// <summary>
    /// Takes the latest of <paramref name="now"/> frames. Says whether it goes on with a run that had paused.
    /// </summary>
    public bool Advance(long now, EncoderEndpointer endpointer)
    {
        if (Silence > pause)
        {
            Clear();
        }

        long latest = now - 1;
        float power = frames.Power(latest);
        bool isSpeech = frames.ChanceOfSpeech(latest) > endpointer.LeastChance && power > LeastShareOfPeak * _peak;
        bool resumes = isSpeech && Silence > 0;
        if (isSpeech)
        {
            _run = new FrameSpan(_run?.First ?? latest, now);
            _peak = Math.Max(_peak, power);
        }

        Silence = (int?)(now - _run?.End);
        return resumes;
    }

    /// <summary>The speech of the open run so far. Null if there is none, or only a click.</summary>
    public FrameSpan? Cut(long now, EncoderEndpointer endpointer)
    {
        if (_run is not { } run)
        {
            return null;
        }

        // The frames before the run are for its margin.
        long first = Math.Max(Math.Max(0, run.First - pause), now - reach);
        using Scratch powers = PowersOfSpeech(new FrameSpan(first, now), run.First, endpointer);
        return endpointer.FindWord(powers.Span) is (int from, int to)
            ? new FrameSpan(first + from / Stride, first + (to + Stride - 1) / Stride)
            : null;
    }

    public void Clear()
    {
        _run = null;
        _peak = 0;
        Silence = null;
    }

    /// <summary>The power of each 10 ms, or 0 where there is no speech or the run has not begun.</summary>
    private Scratch PowersOfSpeech(FrameSpan span, long runStart, EncoderEndpointer endpointer)
    {
        int length = (span.Length - 1) * Stride + frames.PowersIn(span.End - 1).Length;
        var powers = new Scratch(length);
        powers.Span.Clear();
        for (long frame = Math.Max(span.First, runStart); frame < span.End; frame++)
        {
            if (frames.ChanceOfSpeech(frame) > endpointer.LeastChance)
            {
                frames.PowersIn(frame).CopyTo(powers.Span[((int)(frame - span.First) * Stride)..]);
            }
        }

        return powers;
    }
}
