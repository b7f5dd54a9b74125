using System.Numerics.Tensors;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Streaming;

/// <summary>Cuts a stream, frame by frame, into stretches of sound between pauses. Not thread-safe.</summary>
internal sealed class Segmenter(int pauseFrames)
{
    private const int Bands = SpectralEndpointer.Bands;

    /// <summary>So many frames are summed, and a peak must last as long, so that a click does not set it.</summary>
    private const int Recent = 3;

    /// <summary>Their sum must stand 6 dB above the noise.</summary>
    private const float Threshold = Recent * 4;

    /// <summary>
    /// A word's echo should not hold back its result, so sound this far under its peak counts as a pause.
    /// </summary>
    private const float LeastShareOfPeak = 3e-3f;

    /// <summary>A sound that is 20 dB above the noise is loud, whenever that came to be known.</summary>
    private const float Loud = 100;

    private readonly NoiseTracker _tracker = new(Bands);
    private readonly float[] _recent = new float[Recent * Bands];
    private OpenSegment? _open;

    /// <summary>How many frames have been heard.</summary>
    public long Frames { get; private set; }

    /// <summary>Whether a stretch of sound has begun and not yet ended.</summary>
    public bool IsOpen => _open is not null;

    /// <summary>The open stretch so far, if there is one.</summary>
    public Segment? SoFar => _open is { } open ? new Segment(open.First, open.Last + 1, open.Sounding) : null;

    /// <summary>Takes the next frame, and returns the stretch that it ends, if any.</summary>
    public Segment? Add(ReadOnlySpan<float> frame)
    {
        frame.CopyTo(RecentFrame((int)(Frames % Recent)));
        if (IsSound(frame))
        {
            Extend();
        }

        _tracker.Add(frame);
        Frames++;
        bool hasPaused = _open is { } open && Frames - open.Last > pauseFrames;
        return hasPaused ? Close() : null;
    }

    /// <summary>Ends the open stretch, if any.</summary>
    public Segment? Close()
    {
        if (_open is not { } open)
        {
            return null;
        }

        _open = null;
        long end = open.Last + 1;

        // What came before the noise was known was a word only if it has turned out to be louder.
        bool isAllSound = !_tracker.IsKnown || open.Peak > Loud * TensorPrimitives.Sum(_tracker.Noise);
        int sounding = isAllSound ? (int)Math.Min(int.MaxValue, end - open.First) : open.Sounding;
        return new Segment(open.First, end, sounding);
    }

    private bool IsSound(ReadOnlySpan<float> frame)
    {
        if (TensorPrimitives.Sum(frame) <= LeastShareOfPeak * (_open?.Peak ?? 0))
        {
            return false;
        }

        // Until the noise is known, any sound may be a word that began with the stream.
        if (!_tracker.IsKnown)
        {
            return true;
        }

        Span<float> sum = stackalloc float[Bands];
        for (int recent = 0; recent < Recent; recent++)
        {
            TensorPrimitives.Add(sum, RecentFrame(recent), sum);
        }

        return Background.StandsOut(sum, _tracker.Noise, Threshold);
    }

    private void Extend()
    {
        float held = float.PositiveInfinity;
        for (int recent = 0; recent < Recent; recent++)
        {
            held = Math.Min(held, TensorPrimitives.Sum(RecentFrame(recent)));
        }

        OpenSegment open = _open ?? new OpenSegment { First = Frames };
        _open = open with
        {
            Last = Frames,
            Sounding = _tracker.IsKnown ? open.Sounding + 1 : open.Sounding,
            Peak = Math.Max(open.Peak, held),
        };
    }

    private Span<float> RecentFrame(int recent) => _recent.AsSpan(recent * Bands, Bands);

    /// <summary>
    /// A stretch so far: its first and last frames of sound, how many stood out, and its highest power.
    /// </summary>
    private readonly record struct OpenSegment(long First, long Last, int Sounding, float Peak);
}

/// <summary>
/// The frames from <paramref name="First"/> up to <paramref name="End"/>, of which <paramref name="Sounding"/> stood
/// out.
/// </summary>
internal readonly record struct Segment(long First, long End, int Sounding);
