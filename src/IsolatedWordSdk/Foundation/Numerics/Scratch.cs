using System.Buffers;

namespace IsolatedWordSdk.Numerics;

/// <summary>Pooled, aligned working memory for one <c>using</c> block. It starts with arbitrary contents.</summary>
internal readonly struct Scratch : IDisposable
{
    private readonly float[] _array;
    private readonly int _start;
    private readonly int _length;

    public Scratch(int length)
    {
        _array = ArrayPool<float>.Shared.Rent(length + Lanes.Count);
        _start = Lanes.AlignedStart(_array);
        _length = length;
    }

    public Span<float> Span => _array.AsSpan(_start, _length);

    public Memory<float> Memory => _array.AsMemory(_start, _length);

    public void Dispose() => ArrayPool<float>.Shared.Return(_array);
}
