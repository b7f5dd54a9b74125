using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>256 codewords of 16 values, on 8,192 random frames.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class VqBenchmarks
{
    private const int Codewords = 256;
    private const int Values = 16;
    private const int Frames = 8192;

    /// <summary>Refinement goes on while a pass leaves less than this share of the distortion.</summary>
    private const float Convergence = 0.995f;

    private readonly float[] _values;
    private readonly FeatureSequence _frames;
    private readonly Codebook _codebook;

    public VqBenchmarks()
    {
        var random = new Random(1);
        _values = [.. Enumerable.Range(0, Frames * Values).Select(_ => random.NextSingle())];
        _frames = new FeatureSequence(new FeatureFormat(FeatureKind.General, Values), _values);
        _codebook = Train();
        Plain.MustEqual(PlainNearest(), Nearest());
        Plain.MustEqual(NearestWithTensorPrimitives(), Nearest());
        Plain.MustEqual(TrainWithTensorPrimitives(), Nearest(), tolerance: 0.03f);
        Plain.MustEqual(PlainTrain(), Nearest(), tolerance: 0.03f);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Nearest")]
    public float PlainNearest() => Assign<Plain>(_codebook.Codewords.Values.Span, new int[Frames]);

    [Benchmark, BenchmarkCategory("Nearest")]
    public float NearestWithTensorPrimitives() => Assign<Tensors>(_codebook.Codewords.Values.Span, new int[Frames]);

    [Benchmark, BenchmarkCategory("Nearest")]
    public float Nearest() => _codebook.MeasureDistortion(_frames);

    /// <summary>A multiply-add for each value. The distance needs a subtraction as well.</summary>
    [Benchmark, BenchmarkCategory("Nearest")]
    public float Peak() => MultiplyAddPeak.Run((long)_frames.Count * Codewords * Values);

    [Benchmark(Baseline = true), BenchmarkCategory("Training")]
    public float PlainTrain() => Split<Plain>();

    [Benchmark, BenchmarkCategory("Training")]
    public float TrainWithTensorPrimitives() => Split<Tensors>();

    [Benchmark, BenchmarkCategory("Training")]
    public Codebook Train() => new CodebookDesign { Size = Codewords }.Train(_frames, FrameDistances.SquaredEuclidean);

    /// <summary>Binary splitting with the library's rule for convergence.</summary>
    private float Split<TSums>()
        where TSums : struct, ISums
    {
        float[] codewords = new float[Codewords * Values];
        int[] cells = new int[Frames];
        float distortion = 0;
        MoveToCentroids(codewords.AsSpan(0, Values), cells);
        for (int size = 2; size <= Codewords; size *= 2)
        {
            // Each cell's first frame becomes a new codeword.
            for (int cell = 0; cell < size / 2; cell++)
            {
                int member = Math.Max(0, Array.IndexOf(cells, cell));
                _frames[member].CopyTo(codewords.AsSpan((size / 2 + cell) * Values));
            }

            Span<float> used = codewords.AsSpan(0, size * Values);
            float before = float.PositiveInfinity;
            distortion = Assign<TSums>(used, cells);
            while (distortion < Convergence * before)
            {
                MoveToCentroids(used, cells);
                before = distortion;
                distortion = Assign<TSums>(used, cells);
            }
        }

        return distortion;
    }

    private float Assign<TSums>(ReadOnlySpan<float> codewords, int[] cells)
        where TSums : struct, ISums
    {
        float total = 0;
        for (int t = 0; t < Frames; t++)
        {
            float least = float.PositiveInfinity;
            for (int c = 0; c < codewords.Length / Values; c++)
            {
                float distance = TSums.Squared(_values.AsSpan(t * Values, Values), codewords.Slice(c * Values, Values));
                if (distance < least)
                {
                    least = distance;
                    cells[t] = c;
                }
            }

            total += least;
        }

        return total / Frames;
    }

    private void MoveToCentroids(Span<float> codewords, int[] cells)
    {
        int[] sizes = new int[Codewords];
        foreach (int cell in cells)
        {
            sizes[cell]++;
        }

        codewords.Clear();
        for (int i = 0; i < _values.Length; i++)
        {
            int cell = cells[i / Values];
            codewords[cell * Values + i % Values] += _values[i] / sizes[cell];
        }
    }
}
