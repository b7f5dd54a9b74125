using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Flac;

/// <summary>One channel of a FLAC block: x[n] = residual[n] + ((Σ a[k] x[n − 1 − k]) >> shift).</summary>
internal static class FlacSubframe
{
    private const int Constant = 0;
    private const int Verbatim = 1;
    private const int FirstFixed = 8;
    private const int LastFixed = 12;
    private const int FirstLinear = 32;
    private const int LastLinear = 63;

    /// <summary>The predictors whose residuals are the differences of orders 0 to 4.</summary>
    private static readonly long[][] FixedPredictors =
    [
        [],
        [1],
        [2, -1],
        [3, -3, 1],
        [4, -6, 4, -1],
    ];

    /// <exception cref="InvalidDataException">The subframe is damaged.</exception>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    public static void Read(ref BigEndianBits bits, int width, Span<long> values)
    {
        int kind = (int)bits.Read(7);

        // Low bits that are 0 in every sample are left out.
        int wasted = bits.Read(1) == 0 ? 0 : bits.ReadUnary() + 1;
        Require(wasted < width);
        width -= wasted;

        switch (kind)
        {
            case Constant:
                values.Fill(bits.ReadSigned(width));
                break;
            case Verbatim:
                ReadPlain(ref bits, width, values);
                break;
            case >= FirstFixed and <= LastFixed:
                ReadFixed(ref bits, width, FixedPredictors[kind - FirstFixed], values);
                break;
            default:
                Require(kind is >= FirstLinear and <= LastLinear);
                ReadLinear(ref bits, width, order: kind - FirstLinear + 1, values);
                break;
        }

        foreach (ref long value in values)
        {
            value <<= wasted;
        }
    }

    private static void ReadPlain(ref BigEndianBits bits, int width, scoped Span<long> values)
    {
        foreach (ref long value in values)
        {
            value = bits.ReadSigned(width);
        }
    }

    private static void ReadFixed(ref BigEndianBits bits, int width, long[] predictor, Span<long> values)
    {
        Require(predictor.Length <= values.Length);
        ReadPlain(ref bits, width, values[..predictor.Length]);
        ReadResidual(ref bits, predictor.Length, values);
        AddPrediction(predictor, shift: 0, values);
    }

    private static void ReadLinear(ref BigEndianBits bits, int width, int order, Span<long> values)
    {
        Require(order <= values.Length);
        ReadPlain(ref bits, width, values[..order]);
        int precision = (int)bits.Read(4) + 1;
        int shift = (int)bits.ReadSigned(5);
        Require(shift >= 0);
        Span<long> predictor = stackalloc long[order];
        ReadPlain(ref bits, precision, predictor);
        ReadResidual(ref bits, order, values);
        AddPrediction(predictor, shift, values);
    }

    /// <summary>The block is cut into equal partitions, each with a Rice parameter of its own.</summary>
    private static void ReadResidual(ref BigEndianBits bits, int order, Span<long> values)
    {
        int parameterBits = 4 + (int)bits.Read(2);
        int partitions = 1 << (int)bits.Read(4);
        int size = values.Length / partitions;
        Require(parameterBits <= 5 && size * partitions == values.Length && size >= order);

        int escape = (1 << parameterBits) - 1;
        for (int start = 0; start < values.Length; start += size)
        {
            Span<long> partition = values[Math.Max(start, order)..(start + size)];
            int parameter = (int)bits.Read(parameterBits);
            if (parameter == escape)
            {
                ReadPlain(ref bits, (int)bits.Read(5), partition);
                continue;
            }

            foreach (ref long value in partition)
            {
                long quotient = bits.ReadUnary();
                long folded = quotient << parameter | bits.Read(parameter);
                value = (folded >> 1) ^ -(folded & 1);
            }
        }
    }

    private static void AddPrediction(ReadOnlySpan<long> predictor, int shift, Span<long> values)
    {
        for (int n = predictor.Length; n < values.Length; n++)
        {
            long sum = 0;
            for (int k = 0; k < predictor.Length; k++)
            {
                sum += predictor[k] * values[n - 1 - k];
            }

            values[n] += sum >> shift;
        }
    }

    private static void Require(bool isValid)
    {
        if (!isValid)
        {
            throw new InvalidDataException("a block cannot be decoded");
        }
    }
}
