using BenchmarkDotNet.Attributes;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>
/// One word against 1,024 templates of 50 frames × 24 values: cosine distance, no window, no pruning.
/// </summary>
public class DtwBenchmarks
{
    private const int Templates = 1024;
    private const int Frames = 50;
    private const int Values = 24;

    private readonly float[] _costs = new float[Templates];
    private readonly bool[] _wanted = [.. Enumerable.Repeat(true, Templates)];
    private readonly FeatureSequence _test;
    private readonly float[][] _templates;
    private readonly IWordModels _models;

    public DtwBenchmarks()
    {
        var random = new Random(1);
        var format = new FeatureFormat(FeatureKind.General, Values);
        _test = new FeatureSequence(format, UnitFrames(random));
        _templates = [.. Enumerable.Range(0, Templates).Select(_ => UnitFrames(random))];

        var takes = _templates.Select(values => new[] { new FeatureSequence(format, values) });
        _models = new TemplateMatcher().Train(new TrainingSet(takes, FrameDistances.Cosine));
        Plain.MustEqual(PlainLoop(), Library());
        Plain.MustEqual(WithTensorPrimitives(), Library());
    }

    [Benchmark(Baseline = true)]
    public float PlainLoop() => Loop<Plain>();

    [Benchmark]
    public float WithTensorPrimitives() => Loop<Tensors>();

    /// <summary>The textbook loop, given frames that are already of unit length.</summary>
    private float Loop<TSums>()
        where TSums : struct, ISums
    {
        float[] above = new float[Frames + 1];
        float[] row = new float[Frames + 1];
        for (int template = 0; template < Templates; template++)
        {
            Array.Fill(above, float.PositiveInfinity);
            above[0] = 0;
            for (int i = 0; i < Frames; i++)
            {
                row[0] = float.PositiveInfinity;
                ReadOnlySpan<float> a = _test[i];
                for (int j = 0; j < Frames; j++)
                {
                    ReadOnlySpan<float> b = _templates[template].AsSpan(j * Values, a.Length);
                    float distance = 1 - TSums.Dot(a, b);

                    float diagonal = above[j] + 2 * distance;
                    float straight = float.MinNative(above[j + 1], row[j]) + distance;
                    row[j + 1] = float.MinNative(diagonal, straight);
                }

                (above, row) = (row, above);
            }

            _costs[template] = above[Frames] / (2 * Frames);
        }

        return _costs.Min();
    }

    /// <summary>The call that <see cref="Recognizer.Recognize"/> makes.</summary>
    [Benchmark]
    public float Library()
    {
        _models.Score(_test, _wanted, _costs);
        return _costs.Min();
    }

    /// <summary>As many multiply-adds as the distances need, and nothing else.</summary>
    [Benchmark]
    public float Peak() => MultiplyAddPeak.Run((long)_templates.Length * Frames * Frames * Values);

    private static float[] UnitFrames(Random random) =>
        [.. Enumerable.Range(0, Frames).SelectMany(_ => UnitFrame(random))];

    private static float[] UnitFrame(Random random)
    {
        float[] frame = [.. Enumerable.Range(0, Values).Select(_ => random.NextSingle() - 0.5f)];
        float norm = MathF.Sqrt(frame.Sum(value => value * value));
        return Array.ConvertAll(frame, value => value / norm);
    }
}
