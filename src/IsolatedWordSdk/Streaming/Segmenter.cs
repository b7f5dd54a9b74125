using System.Numerics.Tensors;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Streaming;

/// <summary>Cuts a stream, frame by frame, into stretches of sound between pauses. Not thread-safe.</summary>
internal sealed class Segmenter(int pauseFrames)
{
    private const int Bands = SpectralEndpointer.Bands;

    /// <summary>Three frames are summed, and must stand 6 dB above the noise.</summary>
    private const float Threshold = 3 * 4;

    /// <summary>A word's echo should not hold back its result, so sound this far under its peak counts as a pause.</summary>
    private const float LeastShareOfPeak = 3e-3f;

    private readonly NoiseTracker _tracker = new(Bands);
    private readonly float[] _recent = new float[3 * Bands];
    private (long First, long Last, int Sounding, float Peak)? _open;

    /// <summary>How many frames have been heard.</summary>
    public long Frames { get; private set; }

    /// <summary>Whether a stretch of sound has begun and not yet ended.</summary>
    public bool IsOpen => _open is not null;

    /// <summary>Takes the next frame, and returns the stretch that it ends, if any.</summary>
    public Segment? Add(ReadOnlySpan<float> frame)
    {
        frame.CopyTo(_recent.AsSpan((int)(Frames % 3) * Bands));
        Span<float> smooth = stackalloc float[Bands];
        TensorPrimitives.Add(_recent.AsSpan(0, Bands), _recent.AsSpan(Bands, Bands), smooth);
        TensorPrimitives.Add(smooth, _recent.AsSpan(2 * Bands), smooth);
        float level = TensorPrimitives.Sum(frame);

        // Until the noise is known, any sound may be a word that began with the stream.
        if (level > LeastShareOfPeak * (_open?.Peak ?? 0) && (!_tracker.IsKnown || Background.StandsOut(smooth, _tracker.Noise, Threshold)))
        {
            // The peak is one that lasts three frames, so that a click does not set it.
            float held = Math.Min(LevelOf(0), Math.Min(LevelOf(1), LevelOf(2)));
            _open = (_open?.First ?? Frames, Frames, (_open?.Sounding ?? 0) + (_tracker.IsKnown ? 1 : 0), Math.Max(_open?.Peak ?? 0, held));
        }

        _tracker.Add(frame);
        Frames++;
        return Frames - _open?.Last > pauseFrames ? Close() : null;
    }

    /// <summary>Ends the open stretch, if any.</summary>
    public Segment? Close()
    {
        // What came before the noise was known was a word only if it has turned out to be louder.
        Segment? segment = _open is var (first, last, sounding, peak)
            ? new Segment(first, last + 1, !_tracker.IsKnown || peak > 100 * TensorPrimitives.Sum(_tracker.Noise) ? (int)Math.Min(last + 1 - first, int.MaxValue) : sounding)
            : null;
        _open = null;
        return segment;
    }

    private float LevelOf(int recent) => TensorPrimitives.Sum<float>(_recent.AsSpan(recent * Bands, Bands));
}

/// <summary>The frames from <paramref name="First"/> up to <paramref name="End"/>, of which <paramref name="Sounding"/> stood out.</summary>
internal readonly record struct Segment(long First, long End, int Sounding);
