using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Numerics;

/// <summary>
/// A loop over groups of <see cref="Lanes.Count"/> floats. Its constructor checks every length; its loop checks none.
/// </summary>
internal interface IKernel
{
    void Run<T>()
        where T : struct, IVector<T>;
}

/// <summary>The memory layout that all kernels share, and the choice of vector width.</summary>
/// <remarks>
/// A group holds one value from each of 16 independent problems: templates, codewords or frames. It is one 512-bit
/// register, two of 256 bits or four of 128. Lanes never mix, so every width adds in the same order.
/// </remarks>
internal static partial class Lanes
{
    public const int Count = 16;

    private const int CacheLineBytes = 64;

    /// <summary>How many groups hold <paramref name="items"/> values.</summary>
    public static int Groups(int items) => (items + Count - 1) / Count;

    /// <summary><paramref name="items"/> rounded up to whole groups.</summary>
    public static int Pad(int items) => Groups(items) * Count;

    /// <summary>Zeroed, long-lived memory in which no group straddles a cache line.</summary>
    public static Memory<float> Allocate(int length)
    {
        float[] array = GC.AllocateArray<float>(length + Count, pinned: true);
        return array.AsMemory(AlignedStart(array), length);
    }

    /// <summary>The first index that lies on a cache line. If the array later moves, only speed is lost.</summary>
    public static unsafe int AlignedStart(float[] array)
    {
        nint address = (nint)Unsafe.AsPointer(ref array[0]);
        int bytesToNextLine = (int)(-address & (CacheLineBytes - 1));
        return bytesToNextLine / sizeof(float);
    }

    /// <summary>Writes <paramref name="values"/> down one lane of consecutive groups.</summary>
    public static void Scatter<T>(ReadOnlySpan<T> values, Span<T> groups, int lane)
    {
        ref T target = ref Start(groups[lane..], (values.Length - 1) * Count + 1);
        for (int i = 0; i < values.Length; i++)
        {
            Unsafe.Add(ref target, i * Count) = values[i];
        }
    }

    /// <summary>Reads <paramref name="values"/> from one lane of consecutive groups.</summary>
    public static void Gather(ReadOnlySpan<float> groups, int lane, Span<float> values)
    {
        ref float source = ref Start(groups[lane..], (values.Length - 1) * Count + 1);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Unsafe.Add(ref source, i * Count);
        }
    }

    /// <summary>The first element of a span, once it is known to hold <paramref name="needed"/> values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Start<T>(ReadOnlySpan<T> span, int needed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(span.Length, needed);
        return ref MemoryMarshal.GetReference(span);
    }
}
