using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>Floats that a kernel reads or writes without checks, once they are known to be enough.</summary>
internal readonly ref struct Operand
{
    private readonly ReadOnlySpan<float> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operand(ReadOnlySpan<float> values, int needed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, needed);
        _values = values;
    }

    public ref float Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref MemoryMarshal.GetReference(_values);
    }
}
