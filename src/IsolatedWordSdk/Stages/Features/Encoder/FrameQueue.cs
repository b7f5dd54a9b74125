namespace IsolatedWordSdk.Features;

/// <summary>Frames of one size that wait their turn, in one piece of memory. Not thread-safe.</summary>
internal sealed class FrameQueue(int frameSize, int capacity)
{
    private readonly float[] _values = new float[frameSize * capacity];

    public int Count { get; private set; }

    /// <summary>The frames, oldest first.</summary>
    public Span<float> Values => _values.AsSpan(0, Count * frameSize);

    /// <summary>Adds frames, which the caller fills.</summary>
    public Span<float> Extend(int frames)
    {
        Span<float> added = _values.AsSpan(Count * frameSize, frames * frameSize);
        Count += frames;
        return added;
    }

    public void Append(ReadOnlySpan<float> frames) => frames.CopyTo(Extend(frames.Length / frameSize));

    public void AppendZeros(int frames) => Extend(frames).Clear();

    /// <summary>Removes the oldest frames.</summary>
    public void Drop(int frames)
    {
        Values[(frames * frameSize)..].CopyTo(_values);
        Count -= frames;
    }

    public void Clear() => Count = 0;
}
