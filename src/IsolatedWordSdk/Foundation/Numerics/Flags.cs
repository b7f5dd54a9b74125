using System.Buffers;

namespace IsolatedWordSdk.Numerics;

/// <summary>Pooled booleans for one <c>using</c> block, all set to one value.</summary>
internal readonly struct Flags : IDisposable
{
    private readonly bool[] _array;
    private readonly int _length;

    public Flags(int length, bool value)
    {
        _array = ArrayPool<bool>.Shared.Rent(length);
        _length = length;
        Span.Fill(value);
    }

    public Span<bool> Span => _array.AsSpan(0, _length);

    public void Dispose() => ArrayPool<bool>.Shared.Return(_array);
}
