using System.Numerics.Tensors;
using System.Runtime.Intrinsics.X86;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Tests.Numerics;

public class AffineMapTests
{
    [Theory]
    [InlineData(false, 1e-6)]
    [InlineData(true, 1e-4)]
    public void A_map_equals_sums_in_double_precision(bool isRounded, double tolerance)
    {
        Check.Property(40, random =>
        {
            int inputs = 2 * random.Next(1, 300);
            float[][] weights = Arrays.Of(random.Next(1, 90), _ => random.Floats(inputs));
            float[][] rows = Arrays.Of(random.Next(0, 11), _ => random.Floats(inputs).Times(random.Pick(0, 1, 1e6)));
            float[] biases = random.Floats(weights.Length);
            float[] results = new float[rows.Length * biases.Length];

            Create(isRounded, Signals.Join(weights), biases).Apply(Signals.Join(rows), results);

            float longest = weights.Max(own => TensorPrimitives.Norm(own));
            foreach ((int index, float result) in results.Index())
            {
                (int row, int output) = Math.DivRem(index, biases.Length);
                double expected = biases[output] + rows[row].Zip(weights[output], (x, w) => (double)x * w).Sum();
                double size = 1 + longest * TensorPrimitives.Norm(rows[row]);
                Assert.InRange((result - expected) / size, -tolerance, tolerance);
            }
        });
    }

    [Theory]
    [InlineData(1, 4096)]
    [InlineData(4096, 4096)]
    public void The_greatest_products_do_not_overflow(int used, int inputs)
    {
        float[] row = Arrays.Of(inputs, i => i < used ? -3f : 0);
        float[] results = new float[2];

        Create(isRounded: true, [.. row, .. row.Times(-1)], biases: [0, 0]).Apply(row, results);

        Check.Near([9f * used, -9f * used], results);
    }

    private static IAffineMap Create(bool isRounded, float[] weights, float[] biases)
    {
        Assert.SkipWhen(isRounded && !Sse2.IsSupported, "Only x86 processors multiply 16-bit integers in pairs.");
        return isRounded ? new RoundedAffineMap(weights, biases) : new AffineMap(weights, biases);
    }
}
