using System.Numerics.Tensors;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>The filter bank that joins one channel's 32 subbands into samples. Not thread-safe.</summary>
/// <remarks>
/// V[i] = Σ S[k] cos((16 + i)(2k + 1)π/64) for each slot of subband values S. A sample is a windowed sum over the
/// last 16 such vectors, which give their first and second halves by turns.
/// </remarks>
internal sealed class SynthesisBank
{
    public const int Subbands = 32;

    private const int VectorLength = 2 * Subbands;
    private const int Vectors = 16;

    private static readonly float[] Cosines = [.. Enumerable.Range(0, Subbands * VectorLength).Select(CosineAt)];
    private static readonly float[] Window = [.. Enumerable.Range(0, Vectors * Subbands).Select(WindowAt)];

    private readonly float[] _history = new float[Vectors * VectorLength];
    private readonly float[] _sums = new float[Subbands];
    private int _newest;

    /// <summary>The standard's low-pass filter up to its middle, times 65,536.</summary>
    // csharpier-ignore
    private static ReadOnlySpan<int> HalfFilter =>
    [
        0, -1, -1, -1, -1, -1, -1, -2, -2, -2, -2, -3, -3, -4, -4, -5, -5, -6, -7, -7, -8, -9, -10, -11, -13, -14,
        -16, -17, -19, -21, -24, -26, -29, -31, -35, -38, -41, -45, -49, -53, -58, -63, -68, -73, -79, -85, -91, -97,
        -104, -111, -117, -125, -132, -139, -147, -154, -161, -169, -176, -183, -190, -196, -202, -208, -213, -218,
        -222, -225, -227, -228, -228, -227, -224, -221, -215, -208, -200, -189, -177, -163, -146, -127, -106, -83,
        -57, -29, 2, 36, 72, 111, 153, 197, 244, 294, 347, 401, 459, 519, 581, 645, 711, 779, 848, 919, 991, 1064,
        1137, 1210, 1283, 1356, 1428, 1498, 1567, 1634, 1698, 1759, 1817, 1870, 1919, 1962, 2001, 2032, 2057, 2075,
        2085, 2087, 2080, 2063, 2037, 2000, 1952, 1893, 1822, 1739, 1644, 1535, 1414, 1280, 1131, 970, 794, 605, 402,
        185, -45, -288, -545, -814, -1095, -1388, -1692, -2006, -2330, -2663, -3004, -3351, -3705, -4063, -4425,
        -4788, -5153, -5517, -5879, -6237, -6589, -6935, -7271, -7597, -7910, -8209, -8491, -8755, -8998, -9219,
        -9416, -9585, -9727, -9838, -9916, -9959, -9966, -9935, -9863, -9750, -9592, -9389, -9139, -8840, -8492,
        -8092, -7640, -7134, -6574, -5959, -5288, -4561, -3776, -2935, -2037, -1082, -70, 998, 2122, 3300, 4533, 5818,
        7154, 8540, 9975, 11455, 12980, 14548, 16155, 17799, 19478, 21189, 22929, 24694, 26482, 28289, 30112, 31947,
        33791, 35640, 37489, 39336, 41176, 43006, 44821, 46617, 48390, 50137, 51853, 53534, 55178, 56778, 58333,
        59838, 61289, 62684, 64019, 65290, 66494, 67629, 68692, 69679, 70590, 71420, 72169, 72835, 73415, 73908,
        74313, 74630, 74856, 74992, 75038,
    ];

    /// <summary>
    /// Takes one value of each subband, and writes 32 samples that lie <paramref name="stride"/> apart.
    /// </summary>
    public void Synthesize(ReadOnlySpan<float> slot, Span<float> samples, int stride)
    {
        _newest = (_newest + Vectors - 1) % Vectors;
        Span<float> vector = _history.AsSpan(_newest * VectorLength, VectorLength);
        Rows.Combine(slot, Cosines, vector);

        Span<float> sums = _sums;
        sums.Clear();
        for (int age = 0; age < Vectors; age++)
        {
            int start = (_newest + age) % Vectors * VectorLength + age % 2 * Subbands;
            ReadOnlySpan<float> weights = Window.AsSpan(age * Subbands, Subbands);
            TensorPrimitives.MultiplyAdd(_history.AsSpan(start, Subbands), weights, sums, sums);
        }

        for (int i = 0; i < Subbands; i++)
        {
            samples[i * stride] = sums[i];
        }
    }

    private static float CosineAt(int index)
    {
        (int subband, int i) = Math.DivRem(index, VectorLength);
        return (float)Math.Cos((16 + i) * (2 * subband + 1) * Math.PI / VectorLength);
    }

    /// <summary>The cosines change their sign every 64 samples, which the window does for them.</summary>
    private static float WindowAt(int index)
    {
        float tap = HalfFilter[Math.Min(index, Vectors * Subbands - index)] / 65536f;
        return index / VectorLength % 2 == 0 ? tap : -tap;
    }
}
