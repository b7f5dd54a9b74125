using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>The sums over two frames that a baseline needs. As a type argument, it costs no call or test.</summary>
internal interface ISums
{
    static abstract float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b);

    static abstract float Squared(ReadOnlySpan<float> a, ReadOnlySpan<float> b);

    /// <summary>Σ |a − b|, with room for a frame to work in.</summary>
    static abstract float Absolute(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room);
}

/// <summary>Scalar loops, as a textbook has them.</summary>
internal readonly struct Plain : ISums
{
    [MethodImpl(AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    public static float Squared(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    public static float Absolute(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
    {
        float sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += Math.Abs(a[k] - b[k]);
        }

        return sum;
    }

    /// <summary>Stops a benchmark whose two sides do not compute the same thing.</summary>
    public static void MustEqual(float baseline, float library, float tolerance = 1e-3f)
    {
        if (!(Math.Abs(baseline - library) <= tolerance * Math.Abs(baseline)))
        {
            throw new InvalidOperationException($"The baseline gives {baseline}, but the library {library}.");
        }
    }
}

/// <summary>The runtime's own vector code, as an experienced C# developer would call it.</summary>
internal readonly struct Tensors : ISums
{
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b) => TensorPrimitives.Dot(a, b);

    public static float Squared(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float distance = TensorPrimitives.Distance(a, b);
        return distance * distance;
    }

    public static float Absolute(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> room)
    {
        TensorPrimitives.Subtract(a, b, room);
        return TensorPrimitives.SumOfMagnitudes(room);
    }
}
