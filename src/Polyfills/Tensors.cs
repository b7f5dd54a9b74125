using System.Numerics.Tensors;

namespace IsolatedWordSdk.NetStandard;

/// <summary>The members of <see cref="TensorPrimitives"/> that need generic math, for the types that use them.</summary>
internal static class Tensors
{
    extension(TensorPrimitives)
    {
        public static bool IsFiniteAll(ReadOnlySpan<float> x) => CountFinite(x) == x.Length;

        public static bool IsFiniteAny(ReadOnlySpan<float> x) => CountFinite(x) > 0;

        public static float Average(ReadOnlySpan<float> x) => TensorPrimitives.Sum(x) / x.Length;

        public static int Max(ReadOnlySpan<int> x)
        {
            int most = x[0];
            foreach (int value in x)
            {
                most = Math.Max(most, value);
            }

            return most;
        }

        public static double Sum(ReadOnlySpan<double> x)
        {
            double sum = 0;
            foreach (double value in x)
            {
                sum += value;
            }

            return sum;
        }

        public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
            {
                sum += x[i] * y[i];
            }

            return sum;
        }

        public static double SumOfSquares(ReadOnlySpan<double> x) => Dot(x, x);

        public static void MultiplyAdd(ReadOnlySpan<double> x, double y, ReadOnlySpan<double> z, Span<double> result)
        {
            for (int i = 0; i < x.Length; i++)
            {
                result[i] = x[i] * y + z[i];
            }
        }

        public static void Lerp(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float share, Span<float> result)
        {
            for (int i = 0; i < from.Length; i++)
            {
                result[i] = Arithmetic.Lerp(from[i], to[i], share);
            }
        }

        public static void Clamp(ReadOnlySpan<float> x, float least, float most, Span<float> result)
        {
            for (int i = 0; i < x.Length; i++)
            {
                result[i] = Math.Clamp(x[i], least, most);
            }
        }

        public static void Max(ReadOnlySpan<float> x, float y, Span<float> result) =>
            Clamp(x, y, float.PositiveInfinity, result);

        public static void Pow(ReadOnlySpan<float> x, float y, Span<float> result)
        {
            for (int i = 0; i < x.Length; i++)
            {
                result[i] = MathF.Pow(x[i], y);
            }
        }

        public static void ShiftLeft(ReadOnlySpan<int> x, int bits, Span<int> result) =>
            Map(x, result, value => value << bits);

        public static void ConvertChecked(ReadOnlySpan<short> x, Span<float> result) => Map(x, result, value => value);

        public static void ConvertChecked(ReadOnlySpan<float> x, Span<double> result) => Map(x, result, value => value);

        public static void ConvertChecked(ReadOnlySpan<double> x, Span<float> result) =>
            Map(x, result, value => (float)value);

        public static void ConvertToSingle(ReadOnlySpan<Half> x, Span<float> result) =>
            Map(x, result, value => value.ToSingle());
    }

    private static int CountFinite(ReadOnlySpan<float> values)
    {
        int count = 0;
        foreach (float value in values)
        {
            count += float.IsFinite(value) ? 1 : 0;
        }

        return count;
    }

    private static void Map<TFrom, TTo>(ReadOnlySpan<TFrom> values, Span<TTo> result, Func<TFrom, TTo> convert)
    {
        for (int i = 0; i < values.Length; i++)
        {
            result[i] = convert(values[i]);
        }
    }
}
