using BenchmarkDotNet.Attributes;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>
/// One digit against 1,024 real ones of unequal length: each step pattern with the cosine, and each kernel of distances
/// with P = 0.
/// </summary>
public class DtwVariantBenchmarks
{
    private const int Templates = 1024;

    private readonly float[] _costs = new float[Templates];
    private readonly TextbookGrid _grid = new();
    private readonly bool[] _wanted = [.. Enumerable.Repeat(true, Templates)];
    private FeatureSequence _test;
    private FeatureSequence _preparedTest;
    private FeatureSequence[] _prepared = [];
    private StepPattern _steps = new();
    private IFrameDistance _distance = FrameDistances.Cosine;
    private IWordModels? _models;

    public static IEnumerable<string> Variants =>
        [
            "P = 0",
            "P = 1/2",
            "P = 1",
            "P = 2",
            "Itakura's steps",
            "Asymmetric",
            "Euclidean",
            "Absolute",
            "Likelihood ratio",
            "Itakura's distance",
        ];

    [ParamsSource(nameof(Variants))]
    public string Variant { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _steps = Variant switch
        {
            "P = 1/2" => StepPattern.Symmetric(0.5),
            "P = 1" => StepPattern.Symmetric(1),
            "P = 2" => StepPattern.Symmetric(2),
            "Itakura's steps" => StepPattern.Itakura,
            "Asymmetric" => StepPattern.Asymmetric(),
            _ => new StepPattern(),
        };
        _distance = Variant switch
        {
            "Euclidean" => FrameDistances.Euclidean,
            "Absolute" => FrameDistances.Absolute,
            "Likelihood ratio" => FrameDistances.LikelihoodRatio,
            "Itakura's distance" => FrameDistances.Itakura,
            _ => FrameDistances.Cosine,
        };

        IFrontEnd frontEnd = _distance is LpcDistance ? new LpcFrontEnd() : new MfccFrontEnd();
        Recording[] recordings = Corpora.Read("digits").Spread(Templates + 1);
        FeatureSequence[] takes = [.. recordings.Select(take => frontEnd.Extract(take.Load()))];

        // The take of median length is the test, and each of the others is a word.
        _test = takes.OrderBy(take => take.Count).ElementAt(Templates / 2);
        FeatureSequence[] templates = [.. takes.Where(take => !take.Values.Equals(_test.Values))];
        var words = new TrainingSet(templates.Select(template => new[] { template }), _distance);
        _models = new TemplateMatcher(new Dtw(_steps)).Train(words);

        // The plain loop also gets frames that are prepared beforehand.
        _preparedTest = Prepare(_test, isTest: true);
        _prepared = Array.ConvertAll(templates, template => Prepare(template, isTest: false));
        Plain.MustEqual(PlainLoop(), Library());
        Plain.MustEqual(WithTensorPrimitives(), Library());
    }

    [Benchmark(Baseline = true)]
    public float PlainLoop() => Loop<Plain>();

    [Benchmark]
    public float WithTensorPrimitives() => Loop<Tensors>();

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

    private float Loop<TSums>()
        where TSums : struct, ISums
    {
        for (int template = 0; template < Templates; template++)
        {
            _grid.Measure<TSums>(_preparedTest, _prepared[template], _distance);
            _costs[template] = _grid.Accumulate(_steps);
        }

        return _costs.Min();
    }
}
