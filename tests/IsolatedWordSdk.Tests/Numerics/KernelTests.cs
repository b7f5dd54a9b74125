using System.Numerics;
using IsolatedWordSdk.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace IsolatedWordSdk.Tests.Numerics;

/// <summary>
/// Every kernel at every width, against plain scalar code. A width that the processor lacks is emulated.
/// </summary>
public class KernelTests
{
    /// <summary>How many values lie side by side, whatever the width of the vectors.</summary>
    private const int LaneCount = 16;

    /// <summary>A vector of each width, whose type a test takes as its own type argument.</summary>
    public static TheoryData<object> Widths => [.. VectorTypes.All];

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Pair_kernels_equal_scalar_loops<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            Compare<T, DotProduct>(random, (total, a, b) => total + a * b);
            Compare<T, AbsoluteSum>(random, (total, a, b) => total + Math.Abs(a - b));
            Compare<T, SquaredSum>(random, (total, a, b) => total + (a - b) * (a - b));
            Compare<T, LargestDifference>(random, (total, a, b) => Math.Max(total, Math.Abs(a - b)));
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void A_row_alone_has_the_very_results_that_it_has_among_others<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            int length = random.Next(1, 40);
            int groups = random.Next(1, 12);
            int slots = groups * LaneCount;
            var shape = new PairShape(Rows: 4, length, groups, length * LaneCount, length, slots);
            float[] rows = random.Floats(shape.Rows * length).Times(0.3);
            float[] packed = random.Floats(slots * length);
            float[] together = new float[shape.Rows * slots];
            float[] alone = new float[slots];
            float[] products = new float[slots];

            new PairKernel<DotComplement>(rows, packed, together, shape).Run<T>();
            new PairKernel<DotComplement>(rows, packed, alone, shape with { Rows = 1 }).Run<T>();
            new PairKernel<DotProduct>(rows, packed, products, shape with { Rows = 1 }).Run<T>();

            Assert.Equal(together[..slots], alone);
            Assert.Equal(products.Select(product => Math.Max(0, 1 - product)), alone);
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Bytes_widen_and_the_first_least_row_is_found<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            sbyte[] bytes = Arrays.Of(random.Next(70), _ => (sbyte)random.Next(256));
            float[] widened = new float[bytes.Length];
            new WidenKernel(bytes, scale: 0.25f, widened).Run<T>();
            Assert.Equal(bytes.Select(value => value / 4f), widened);

            // So few values make ties common.
            float[] table = Arrays.Of(random.Next(1, 9) * LaneCount, _ => (float)random.Next(4));
            float[] least = new float[LaneCount];
            float[] rows = new float[LaneCount];
            new NearestKernel(table, least, rows).Run<T>();
            Assert.Equal(Arrays.Of(LaneCount, lane => Lane(table, lane).Min()), least);
            Assert.Equal(Arrays.Of(LaneCount, lane => (float)Lane(table, lane).ToList().IndexOf(least[lane])), rows);
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Bytes_in_lanes_become_unit_vectors_and_zeros_stay_zeros<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            int length = random.Next(1, 12);
            int vectors = random.Next(1, 6);
            sbyte[][] lanes = Arrays.Of(LaneCount, _ =>
                Arrays.Of(random.Next(vectors + 1) * length, _ => (sbyte)random.Next(256))
            );
            float[] directions = new float[vectors * length * LaneCount];
            float[] quads = new float[DirectionKernel.QuadsFor(directions.Length)];
            for (int lane = 0; lane < LaneCount; lane++)
            {
                DirectionKernel.Scatter(lanes[lane], quads, lane);
            }

            new DirectionKernel(quads, length, directions).Run<T>();

            for (int lane = 0; lane < LaneCount; lane++)
            {
                double[] padded = Arrays.Of(vectors * length, i => (double)lanes[lane].ElementAtOrDefault(i));
                Check.Near(padded.Chunk(length).SelectMany(ToUnitLength), Lane(directions, lane));
            }
        });

        static IEnumerable<double> ToUnitLength(double[] vector)
        {
            double norm = Math.Sqrt(vector.Sum(value => value * value));
            return vector.Select(value => norm == 0 ? 0 : value / norm);
        }
    }

    [Fact]
    public void A_look_up_refuses_a_table_that_is_too_short()
    {
        var indices = new TableIndices(Arrays.Of(2 * LaneCount, i => i % 5));
        float[] values = new float[LaneCount];

        indices.LookUp([0, 10, 20, 30, 40], groups: 1..2, values);

        Assert.Equal(Arrays.Of(LaneCount, i => 10f * ((LaneCount + i) % 5)), values);
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            indices.LookUp(new float[4], Range.All, new float[2 * LaneCount])
        );
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Warp_kernels_equal_scalar_loops<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            int length = LaneCount * random.Next(0, 9);
            float[] row = new float[length];
            float[] rivals = random.Floats(length);
            float[] from = random.Floats(length);
            float[] costs = random.Floats(length);

            // Each kernel works on the row that the one before has left.
            new RelaxKernel(row, rivals, from, costs, 2).Run<T>();
            float[] expected = Arrays.Of(length, i => Math.Min(rivals[i], from[i] + 2 * costs[i]));
            Check.Near(expected, row);

            new ScanKernel(row, costs, 0.5f).Run<T>();
            for (int i = LaneCount; i < length; i++)
            {
                expected[i] = Math.Min(expected[i], expected[i - LaneCount] + 0.5f * costs[i]);
            }

            Check.Near(expected, row);

            const int FirstColumn = 2;
            float[] starts = Arrays.Of(LaneCount, _ => (float)random.Next(8));
            float[] ends = [.. starts.Select(start => start + random.Next(5))];
            new MaskKernel(row, FirstColumn, starts, ends).Run<T>();
            Check.Near(expected.Select((value, i) => IsInside(i) ? value : float.PositiveInfinity), row);

            bool IsInside(int i)
            {
                int column = FirstColumn + i / LaneCount;
                int lane = i % LaneCount;
                return starts[lane] <= column && column < ends[lane];
            }
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Elementwise_kernels_equal_scalar_loops_at_any_length<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(30, random =>
        {
            float[] values = [.. random.Floats(random.Next(50)).Select(Math.Abs)];

            float[] affine = Map<T, Elementwise.AffineOperator>(values, new(scale: -1, offset: 1, least: 0));
            float[] roots = Map<T, Elementwise.RootOperator>(values, new(3));
            float[] logs = Map<T, Elementwise.LogOperator>(values, new(offset: -0.5f, least: 0.1f));
            float[] ramps = Map<T, Elementwise.RampOperator>(
                values,
                new(threshold: 0.5f, scale: 2, offset: -0.2f, most: 2)
            );

            Check.Near(values.Select(x => x <= 0.5 ? 0 : Math.Min(2, 2 * x - 0.2)), ramps);
            Check.Near(values.Select(x => Math.Max(0, 1 - x)), affine);
            Check.Near(values.Select(x => Math.Sqrt(3 * x)), roots);
            Check.Near(values.Select(x => Math.Log(Math.Max(0.1, x - 0.5))), logs);
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Power_spectra_equal_those_of_MathNet<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(16, random =>
        {
            var plan = new FftPlan(8 << random.Next(8));
            float[] frames = random.Floats(plan.Size * LaneCount);
            float[] powers = new float[plan.Bins * LaneCount];

            new SpectrumKernel(plan, frames.ToArray(), powers).Run<T>();

            for (int lane = 0; lane < LaneCount; lane++)
            {
                Complex[] spectrum = [.. Lane(frames, lane).Select(value => new Complex(value, 0))];
                Fourier.Forward(spectrum, FourierOptions.Matlab);
                IEnumerable<double> expected = spectrum.Take(plan.Bins).Select(bin => bin.Magnitude * bin.Magnitude);
                Check.Near(expected, Lane(powers, lane), 1e-3);
            }
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Framing_removes_the_mean_emphasises_and_windows<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(10, random =>
        {
            float[] window = random.Floats(random.Next(2, 40));
            float[] emphasis = random.Floats(LaneCount);
            float[] frames = random.Floats(window.Length * LaneCount);
            float[] conditioned = [.. frames];

            new FramingKernel(conditioned, window, emphasis).Run<T>();

            for (int lane = 0; lane < LaneCount; lane++)
            {
                float mean = Lane(frames, lane).Average();
                float[] centred = [.. Lane(frames, lane).Select(value => value - mean)];
                float[] emphasised = Arrays.Of(centred.Length, i =>
                    centred[i] - emphasis[lane] * centred[Math.Max(0, i - 1)]
                );
                Check.Near(emphasised.Zip(window, (value, weight) => value * weight), Lane(conditioned, lane));
            }
        });
    }

    [Theory]
    [MemberData(nameof(Widths), DisableDiscoveryEnumeration = true)]
    internal void Lags_and_weighted_sums_equal_scalar_loops<T>(T _)
        where T : struct, IVector<T>
    {
        Check.Property(10, random =>
        {
            const int LagCount = 8;
            float[] weights = random.Floats(random.Next(1, 30));
            float[] frames = random.Floats((weights.Length + LagCount) * LaneCount);
            float[] lags = new float[LagCount * LaneCount];
            float[] sums = new float[LaneCount];

            new LagKernel<DotProduct>(frames, weights.Length, lags).Run<T>();
            new WeightedSumKernel(weights, frames, LaneCount, sums).Run<T>();

            for (int lane = 0; lane < LaneCount; lane++)
            {
                float[] signal = Lane(frames, lane);
                float[] start = signal[..weights.Length];
                Check.Near(Arrays.Of(LagCount, lag => Dot(start, signal[lag..])), Lane(lags, lane));
                Check.Near(Dot(start, weights), sums[lane]);
            }

            static float Dot(float[] a, float[] b) => a.Zip(b, (x, y) => x * y).Sum();
        });
    }

    [Fact]
    public void Kernels_refuse_spans_that_are_too_short()
    {
        Assert.Throws<ArgumentOutOfRangeException>(RelaxFromHalfARow);
        Assert.Throws<ArgumentOutOfRangeException>(PairWithOneValueMissing);
        Assert.Throws<ArgumentOutOfRangeException>(() => Lanes.Scatter(new float[3], new float[33], lane: 1));

        static void RelaxFromHalfARow() =>
            _ = new RelaxKernel(new float[32], new float[32], new float[16], new float[32], 1);

        static void PairWithOneValueMissing()
        {
            var shape = new PairShape(Rows: 1, RowStride: 4, Groups: 1, GroupStride: 64, Length: 4, ResultStride: 16);
            _ = new PairKernel<DotProduct>(new float[4], new float[63], new float[16], shape);
        }
    }

    private static float[] Lane(float[] groups, int lane) => [.. groups.Where((_, i) => i % LaneCount == lane)];

    private static float[] Map<T, TOperator>(float[] values, TOperator operation)
        where T : struct, IVector<T>
        where TOperator : struct, IUnaryOperator
    {
        float[] mapped = [.. values];
        new Elementwise.MapKernel<TOperator>(mapped, operation).Run<T>();
        return mapped;
    }

    private static void Compare<T, TOperator>(Random random, Func<double, double, double, double> fold)
        where T : struct, IVector<T>
        where TOperator : struct, IPairOperator
    {
        int rows = random.Next(1, 20);
        int count = random.Next(1, 90);
        int length = random.Next(1, 30);
        float[] tests = random.Floats(rows * length);
        float[] references = random.Floats(count * length);
        var packed = PackedVectors.From(count, length, (slot, i) => references[slot * length + i]);
        var shape = new PairShape(
            Rows: rows,
            RowStride: length,
            Groups: Lanes.Groups(count),
            GroupStride: length * LaneCount,
            Length: length,
            ResultStride: packed.Slots
        );
        float[] results = new float[rows * packed.Slots];

        new PairKernel<TOperator>(tests, packed.Values, results, shape).Run<T>();

        for (int row = 0; row < rows; row++)
        {
            for (int slot = 0; slot < count; slot++)
            {
                double expected = 0;
                for (int i = 0; i < length; i++)
                {
                    expected = fold(expected, tests[row * length + i], references[slot * length + i]);
                }

                Check.Near(expected, results[row * packed.Slots + slot]);
            }
        }
    }
}
