using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static IsolatedWordSdk.Numerics.Simd;

namespace IsolatedWordSdk.Numerics;

/// <summary>Turns vectors of signed bytes into packed vectors of unit length. A vector of zeros stays so.</summary>
/// <remarks>
/// A lane's bytes lie end to end in quads: four to the room of a float, so that laying them in lanes takes a quarter
/// of the moves. The directions lie as [vector][value][lane].
/// </remarks>
internal readonly ref struct DirectionKernel : IKernel
{
    private const int BytesInQuad = sizeof(float);

    private readonly Operand _quads;
    private readonly Operand _directions;
    private readonly nuint _length;
    private readonly nuint _values;

    public DirectionKernel(ReadOnlySpan<float> quads, int length, Span<float> directions)
    {
        int vectors = directions.Length / (length * Lanes.Count);
        _length = (nuint)length;
        _values = (nuint)(vectors * length);
        _quads = new Operand(quads, QuadsFor(directions.Length));
        _directions = new Operand(directions, directions.Length);
    }

    /// <summary>How many quads, in whole groups, hold the bytes for so many values in whole groups.</summary>
    public static int QuadsFor(int values) => Lanes.Pad(values / BytesInQuad);

    /// <summary>Writes bytes down one lane of quads.</summary>
    public static void Scatter(ReadOnlySpan<sbyte> bytes, Span<float> quads, int lane)
    {
        // They move as integers, since a runtime may change the bits of a float that is not a number.
        ReadOnlySpan<int> whole = MemoryMarshal.Cast<sbyte, int>(bytes);
        Lanes.Scatter(whole, MemoryMarshal.Cast<float, int>(quads), lane);

        ReadOnlySpan<sbyte> leftOver = bytes[(whole.Length * BytesInQuad)..];
        if (!leftOver.IsEmpty)
        {
            Span<float> last = quads.Slice(whole.Length * Lanes.Count + lane, 1);
            leftOver.CopyTo(MemoryMarshal.Cast<float, sbyte>(last));
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void Run<T>()
        where T : struct, IVector<T>
    {
        T one = Broadcast<T>(1);
        for (nuint first = 0; first < _values; first += _length)
        {
            nuint end = first + _length;
            for (nint lane = 0; lane < Lanes.Count; lane += Width<T>())
            {
                ref float quads = ref Unsafe.Add(ref _quads.Start, lane);
                ref float directions = ref Unsafe.Add(ref _directions.Start, lane);
                T squares = default;
                for (nuint i = first; i < end; i++)
                {
                    T quad = Load<T>(ref quads, (nint)(i / BytesInQuad * Lanes.Count));
                    T value = FromByte(quad, (int)(i % BytesInQuad));
                    value.Store(ref directions, (nint)(i * Lanes.Count));
                    AddProduct(ref squares, value, value);
                }

                // Of whole numbers, only zeros have squares that sum to less than one.
                T scale = one / Sqrt(Max(squares, one));
                for (nuint i = first; i < end; i++)
                {
                    nint at = (nint)(i * Lanes.Count);
                    (Load<T>(ref directions, at) * scale).Store(ref directions, at);
                }
            }
        }
    }
}
