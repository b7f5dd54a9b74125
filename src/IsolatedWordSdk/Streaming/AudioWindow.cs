namespace IsolatedWordSdk.Streaming;

/// <summary>The latest samples of a stream, by their place in it. It keeps <paramref name="history"/> of them, in one piece.</summary>
internal sealed class AudioWindow(int history, int largestWrite)
{
    private readonly float[] _samples = new float[history + Math.Max(largestWrite, history / 4)];
    private long _first;

    /// <summary>How many samples the stream has had.</summary>
    public long End { get; private set; }

    public ReadOnlySpan<float> this[long start, long end] => _samples.AsSpan((int)(start - _first), (int)(end - start));

    public void Write(ReadOnlySpan<float> samples)
    {
        if (End - _first + samples.Length > _samples.Length)
        {
            this[End - history, End].CopyTo(_samples);
            _first = End - history;
        }

        samples.CopyTo(_samples.AsSpan((int)(End - _first)));
        End += samples.Length;
    }

    public void Clear() => (_first, End) = (0, 0);
}
