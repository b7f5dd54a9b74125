namespace IsolatedWordSdk.Dsp;

/// <summary>The latest frames of a stream, by their place in it, and in one piece. Not thread-safe.</summary>
/// <param name="frameSize">How many values a frame has. Samples are frames of one.</param>
/// <param name="kept">How many frames from before the latest write can still be read.</param>
/// <param name="largestWrite">The most frames in one write.</param>
internal sealed class History(int frameSize, int kept, int largestWrite)
{
    // The spare room is what makes moving the frames back to the start rare.
    private readonly float[] _values = new float[frameSize * (kept + Math.Max(largestWrite, kept / 4))];
    private long _first;

    /// <summary>How many frames the stream has had.</summary>
    public long End { get; private set; }

    public ReadOnlySpan<float> this[long frame] => this[frame, frame + 1];

    public ReadOnlySpan<float> this[long first, long end] =>
        _values.AsSpan(OffsetOf(first), (int)(end - first) * frameSize);

    public void Write(ReadOnlySpan<float> frames)
    {
        if (OffsetOf(End) + frames.Length > _values.Length)
        {
            this[End - kept, End].CopyTo(_values);
            _first = End - kept;
        }

        frames.CopyTo(_values.AsSpan(OffsetOf(End)));
        End += frames.Length / frameSize;
    }

    public void Clear()
    {
        _first = 0;
        End = 0;
    }

    private int OffsetOf(long frame) => (int)(frame - _first) * frameSize;
}
