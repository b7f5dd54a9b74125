using System.Buffers;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// A growing list of floats for one <c>using</c> block. Once warm, it allocates nothing, not even itself.
/// </summary>
internal sealed class PooledBuffer : IBufferWriter<float>, IDisposable
{
    [ThreadStatic]
    private static Stack<PooledBuffer>? t_idle;

    private float[] _array = [];

    private PooledBuffer() { }

    public int Length { get; private set; }

    public Span<float> Span => _array.AsSpan(0, Length);

    public Memory<float> Memory => _array.AsMemory(0, Length);

    public static PooledBuffer Rent() => t_idle?.Count > 0 ? t_idle.Pop() : new PooledBuffer();

    public void Advance(int count) => Length += count;

    public Span<float> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<float> GetMemory(int sizeHint = 0)
    {
        int needed = checked(Length + Math.Max(sizeHint, 1));
        if (needed > _array.Length)
        {
            float[] larger = ArrayPool<float>.Shared.Rent(Math.Max(needed, 2 * _array.Length));
            Span.CopyTo(larger);
            ArrayPool<float>.Shared.Return(_array);
            _array = larger;
        }

        return _array.AsMemory(Length);
    }

    public void Clear() => Length = 0;

    public void Dispose()
    {
        ArrayPool<float>.Shared.Return(_array);
        _array = [];
        Length = 0;
        t_idle ??= new Stack<PooledBuffer>();
        t_idle.Push(this);
    }
}
