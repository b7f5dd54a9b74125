using BenchmarkDotNet.Attributes;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>One digit against 1,024 real ones of unequal length: each step pattern with the cosine, and each kernel of distances with P = 0.</summary>
public class DtwVariantBenchmarks
{
    private const int Templates = 1024;
    private const int Margin = 3;
    private const int Stride = 256;

    private readonly float[] _costs = new float[Templates], _distances = new float[Stride * Stride], _totals = [.. Enumerable.Repeat(float.PositiveInfinity, Stride * Stride)];
    private readonly bool[] _wanted = [.. Enumerable.Repeat(true, Templates)];
    private FeatureSequence _test, _preparedTest;
    private FeatureSequence[] _prepared = [];
    private StepPattern _steps = new();
    private IFrameDistance _distance = FrameDistances.Cosine;
    private IWordModels? _models;

    [Params("P = 0", "P = 1/2", "P = 1", "P = 2", "Itakura's steps", "Asymmetric", "Euclidean", "Absolute", "Likelihood ratio", "Itakura's distance")]
    public string Variant { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        (_steps, _distance) = Variant switch
        {
            "P = 1/2" => (StepPattern.Symmetric(0.5), FrameDistances.Cosine),
            "P = 1" => (StepPattern.Symmetric(1), FrameDistances.Cosine),
            "P = 2" => (StepPattern.Symmetric(2), FrameDistances.Cosine),
            "Itakura's steps" => (StepPattern.Itakura, FrameDistances.Cosine),
            "Asymmetric" => (StepPattern.Asymmetric(), FrameDistances.Cosine),
            "Euclidean" => (new(), FrameDistances.Euclidean),
            "Absolute" => (new(), FrameDistances.Absolute),
            "Likelihood ratio" => (new(), FrameDistances.LikelihoodRatio),
            "Itakura's distance" => (new(), FrameDistances.Itakura),
            _ => (new(), FrameDistances.Cosine),
        };
        IFrontEnd frontEnd = _distance is LpcDistance ? new LpcFrontEnd() : new MfccFrontEnd();
        FeatureSequence[] takes = [.. Corpora.Read("digits").Spread(Templates + 1).Select(take => frontEnd.Extract(take.Load()))];
        _test = takes.OrderBy(take => take.Count).ElementAt(Templates / 2);
        takes = [.. takes.Where(take => !take.Values.Equals(_test.Values))];
        _models = new TemplateMatcher(new Dtw(_steps)).Train(new TrainingSet(takes.Select(take => new[] { take }), _distance));

        // The plain loop also gets frames that are prepared beforehand.
        (_preparedTest, _prepared) = (Prepare(_test, isTest: true), Array.ConvertAll(takes, take => Prepare(take, isTest: false)));
        Plain.MustEqual(PlainLoop(), Library());
    }

    [Benchmark(Baseline = true)]
    public float PlainLoop()
    {
        for (int template = 0; template < Templates; template++)
        {
            Measure(_prepared[template]);
            _costs[template] = Accumulate(_prepared[template].Count);
        }

        return _costs.Min();
    }

    [Benchmark]
    public float Library()
    {
        _models!.Score(_test, _wanted, _costs);
        return _costs.Min();
    }

    private FeatureSequence Prepare(FeatureSequence frames, bool isTest)
    {
        var metric = new Metric(_distance, frames.Dimension);
        float[] values = new float[frames.Count * metric.Width];
        metric.Prepare(frames, values, isTest);
        return new FeatureSequence(new FeatureFormat(FeatureKind.General, metric.Width), values);
    }

    private void Measure(FeatureSequence template)
    {
        ReadOnlySpan<float> values = template.Values.Span;
        for (int i = 0; i < _test.Count; i++)
        {
            ReadOnlySpan<float> a = _preparedTest[i];
            for (int j = 0; j < template.Count; j++)
            {
                ReadOnlySpan<float> b = values.Slice(j * a.Length, a.Length);
                _distances[(i + Margin) * Stride + j + Margin] = _distance switch
                {
                    CosineDistance => 1 - Plain.Dot(a, b),
                    EuclideanDistance => MathF.Sqrt(Plain.Squared(a, b)),
                    AbsoluteDistance => Plain.Absolute(a, b),
                    LikelihoodRatioDistance => Plain.Dot(a, b) - 1,
                    _ => MathF.Log(Plain.Dot(a, b)),
                };
            }
        }
    }

    /// <summary>Sakoe and Chiba's recurrences, and Itakura's, written out.</summary>
    private float Accumulate(int columns)
    {
        const int Up = Stride, Both = Stride + 1;
        (float[] d, float[] g, SlopeConstraint slope, bool symmetric) = (_distances, _totals, _steps.Slope, _steps.Weighting == StepWeighting.Symmetric);
        int at = Margin * Both;
        g[at] = (symmetric ? 2 : 1) * d[at];
        for (int i = 0; i < _test.Count; i++)
        {
            for (int j = i == 0 ? 1 : 0; j < columns; j++)
            {
                at = (i + Margin) * Stride + j + Margin;
                g[at] = slope switch
                {
                    SlopeConstraint.None when symmetric => d[at] + Math.Min(g[at - Both] + d[at], Math.Min(g[at - Up], g[at - 1])),
                    SlopeConstraint.None => Math.Min(d[at] + Math.Min(g[at - Both], g[at - Up]), g[at - 1]),
                    SlopeConstraint.One => d[at] + Math.Min(g[at - Both] + d[at], Math.Min(g[at - Both - Up] + 2 * d[at - Up], g[at - Both - 1] + 2 * d[at - 1])),
                    SlopeConstraint.Two => d[at] + Math.Min(g[at - Both] + d[at], Math.Min(g[at - 2 * Both - Up] + 2 * (d[at - Both - Up] + d[at - Up]), g[at - 2 * Both - 1] + 2 * (d[at - Both - 1] + d[at - 1]))),
                    SlopeConstraint.Half => d[at] + Math.Min(
                        Math.Min(g[at - Both] + d[at], Math.Min(g[at - Both - Up] + 2 * d[at - Up], g[at - Both - 1] + 2 * d[at - 1])),
                        Math.Min(g[at - Both - 2 * Up] + 2 * d[at - 2 * Up] + d[at - Up], g[at - Both - 2] + 2 * d[at - 2] + d[at - 1])),
                    _ => d[at] + Math.Min(Math.Min(g[at - Both], g[at - Both - 1]), d[at - Up] + Math.Min(g[at - Both - Up], g[at - 2 * Both])),
                };
            }
        }

        return g[at] / (symmetric ? _test.Count + columns : _test.Count);
    }
}
