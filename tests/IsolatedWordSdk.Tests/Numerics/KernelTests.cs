using System.Numerics;
using IsolatedWordSdk.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace IsolatedWordSdk.Tests.Numerics;

/// <summary>Every kernel at every width, against plain scalar code. A width that the processor lacks is emulated.</summary>
public class KernelTests
{
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Pair_kernels_equal_scalar_loops(int width) => Check.Property(30, random =>
    {
        Compare<DotProduct>(random, width, (total, a, b) => total + a * b);
        Compare<AbsoluteSum>(random, width, (total, a, b) => total + Math.Abs(a - b));
        Compare<SquaredSum>(random, width, (total, a, b) => total + (a - b) * (a - b));
        Compare<LargestDifference>(random, width, (total, a, b) => Math.Max(total, Math.Abs(a - b)));
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Warp_kernels_equal_scalar_loops(int width) => Check.Property(30, random =>
    {
        int length = 16 * random.Next(0, 9);
        float[] row = new float[length], rivals = random.Floats(length), from = random.Floats(length), costs = random.Floats(length);
        float[] expected = [.. rivals.Select((rival, i) => Math.Min(rival, from[i] + 2 * costs[i]))];
        Run(width, new RelaxKernel(row, rivals, from, costs, 2));
        Check.Near(expected, row);

        for (int i = 16; i < length; i++)
        {
            expected[i] = Math.Min(expected[i], expected[i - 16] + 0.5f * costs[i]);
        }

        Run(width, new ScanKernel(row, costs, 0.5f));
        Check.Near(expected, row);

        float[] starts = [.. Enumerable.Range(0, 16).Select(_ => (float)random.Next(8))], ends = [.. starts.Select(start => start + random.Next(5))];
        Run(width, new MaskKernel(row, 2, starts, ends));
        Check.Near(expected.Select((value, i) => 2 + i / 16 >= starts[i % 16] && 2 + i / 16 < ends[i % 16] ? value : float.PositiveInfinity), row);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Elementwise_kernels_equal_scalar_loops_at_any_length(int width) => Check.Property(30, random =>
    {
        float[] values = [.. random.Floats(random.Next(50)).Select(Math.Abs)], affine = [.. values], roots = [.. values], logs = [.. values], ramps = [.. values];
        Run(width, new Elementwise.MapKernel<Elementwise.AffineOperator>(affine, new(-1, 1, 0)));
        Run(width, new Elementwise.MapKernel<Elementwise.RootOperator>(roots, new(3)));
        Run(width, new Elementwise.MapKernel<Elementwise.LogOperator>(logs, new(-0.5f, 0.1f)));
        Run(width, new Elementwise.MapKernel<Elementwise.RampOperator>(ramps, new(0.5f, 2, -0.2f, 2)));
        Check.Near(values.Select(x => x <= 0.5 ? 0 : Math.Min(2, 2 * x - 0.2)), ramps);
        Check.Near(values.Select(x => Math.Max(0, 1 - x)), affine);
        Check.Near(values.Select(x => Math.Sqrt(3 * x)), roots);
        Check.Near(values.Select(x => Math.Log(Math.Max(0.1, x - 0.5))), logs);
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Power_spectra_equal_those_of_MathNet(int width) => Check.Property(16, random =>
    {
        var plan = new FftPlan(8 << random.Next(8));
        float[] frames = random.Floats(plan.Size * 16), powers = new float[plan.Bins * 16];
        Run(width, new SpectrumKernel(plan, frames.ToArray(), powers));
        for (int lane = 0; lane < 16; lane++)
        {
            Complex[] spectrum = [.. Lane(frames, lane).Select(value => new Complex(value, 0))];
            Fourier.Forward(spectrum, FourierOptions.Matlab);
            Check.Near(spectrum.Take(plan.Bins).Select(bin => bin.Magnitude * bin.Magnitude), Lane(powers, lane), 1e-3);
        }
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Framing_removes_the_mean_emphasises_and_windows(int width) => Check.Property(10, random =>
    {
        float[] window = random.Floats(random.Next(2, 40)), emphasis = random.Floats(16), frames = random.Floats(window.Length * 16), conditioned = [.. frames];
        Run(width, new FramingKernel(conditioned, window, emphasis));
        for (int lane = 0; lane < 16; lane++)
        {
            float[] x = [.. Lane(frames, lane).Select(value => value - Lane(frames, lane).Average())];
            Check.Near(x.Select((value, i) => (value - emphasis[lane] * x[Math.Max(0, i - 1)]) * window[i]), Lane(conditioned, lane));
        }
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Lags_and_weighted_sums_equal_scalar_loops(int width) => Check.Property(10, random =>
    {
        float[] weights = random.Floats(random.Next(1, 30)), frames = random.Floats((weights.Length + 8) * 16), lags = new float[8 * 16], sum = new float[16];
        Run(width, new LagKernel<DotProduct>(frames, weights.Length, lags));
        Run(width, new WeightedSumKernel(weights, frames, 16, sum));
        Check.Near(lags.Select((_, at) => weights.Select((_, i) => frames[i * 16 + at % 16] * frames[i * 16 + at]).Sum()), lags);
        Check.Near(sum.Select((_, lane) => Lane(frames, lane).Zip(weights, (x, weight) => x * weight).Sum()), sum);
    });

    [Fact]
    public void Kernels_refuse_spans_that_are_too_short()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => { _ = new RelaxKernel(new float[32], new float[32], new float[16], new float[32], 1); });
        Assert.Throws<ArgumentOutOfRangeException>(() => { _ = new PairKernel<DotProduct>(new float[4], new float[63], new float[16], new(1, 4, 1, 64, 4, 16)); });
        Assert.Throws<ArgumentOutOfRangeException>(() => Lanes.Scatter(new float[3], new float[33], lane: 1));
    }

    private static IEnumerable<float> Lane(float[] groups, int lane) => groups.Where((_, i) => i % 16 == lane);

    private static void Compare<TOperator>(Random random, int width, Func<double, double, double, double> fold)
        where TOperator : struct, IPairOperator
    {
        (int rows, int count, int length) = (random.Next(1, 20), random.Next(1, 90), random.Next(1, 30));
        (float[] tests, float[] references) = (random.Floats(rows * length), random.Floats(count * length));
        var packed = PackedVectors.From(count, length, (slot, i) => references[slot * length + i]);
        float[] results = new float[rows * packed.Slots];
        Run(width, new PairKernel<TOperator>(tests, packed.Values, results, new(rows, length, Lanes.Groups(count), length * 16, length, packed.Slots)));
        for (int cell = 0; cell < rows * count; cell++)
        {
            (int row, int slot) = Math.DivRem(cell, count);
            Check.Near(Enumerable.Range(0, length).Aggregate(0.0, (total, i) => fold(total, tests[row * length + i], references[slot * length + i])), results[row * packed.Slots + slot]);
        }
    }

    private static void Run<TKernel>(int width, TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        switch (width)
        {
            case 128:
                kernel.Run<V128>();
                break;
            case 256:
                kernel.Run<V256>();
                break;
            default:
                kernel.Run<V512>();
                break;
        }
    }
}
