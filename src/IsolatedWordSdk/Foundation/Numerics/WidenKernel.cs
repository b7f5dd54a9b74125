using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>Writes scale × x for each of any number of signed bytes.</summary>
internal readonly ref struct WidenKernel(ReadOnlySpan<sbyte> bytes, float scale, Span<float> values) : IKernel
{
    private readonly ReadOnlySpan<sbyte> _bytes = bytes;
    private readonly Span<float> _values = values[..bytes.Length];

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        ref sbyte source = ref MemoryMarshal.GetReference(_bytes);
        ref float target = ref MemoryMarshal.GetReference(_values);
        T factor = Broadcast<T>(scale);
        int whole = _bytes.Length / Width<T>() * Width<T>();
        for (nint i = 0; i < whole; i += Width<T>())
        {
            (Widen<T>(ref Unsafe.Add(ref source, i)) * factor).Store(ref target, i);
        }

        for (int i = whole; i < _bytes.Length; i++)
        {
            _values[i] = _bytes[i] * scale;
        }
    }
}
