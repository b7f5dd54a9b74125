using BenchmarkDotNet.Attributes;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>The papers' matchers on the same LPC frames: ten digits, against ten words of eight takes.</summary>
public class LpcMatcherBenchmarks
{
    private const int Radius = 8;

    private readonly TrainingSet _takes = LpcDigits.Enroll(FrameDistances.LikelihoodRatio);
    private readonly IWordModels _dtw;
    private readonly IWordModels _sakoeChiba;
    private readonly IWordModels _paliwal;
    private readonly IWordModels _itakura;
    private readonly IWordModels _graphSearch;
    private readonly IWordModels _split;
    private readonly IWordModels _vq;
    private readonly IWordModels _vqSplit;
    private readonly IWordModels _vqThenDtw;

    public LpcMatcherBenchmarks()
    {
        StepPattern steps = StepPattern.Symmetric(slope: 1);
        _dtw = Align(new Dtw(steps));
        _sakoeChiba = Align(new Dtw(steps, WarpWindow.SakoeChiba(Radius)));
        _paliwal = Align(new Dtw(steps, WarpWindow.Paliwal(Radius)));
        _itakura = Align(new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram));
        _graphSearch = Align(
            new GraphSearch { Window = WarpWindow.Paliwal(Radius), Estimator = PathEstimator.Adaptive }
        );
        _split = Train("lpc-split-paper");
        _vq = Train("lpc-vq-paper");
        _vqSplit = Train("lpc-vq-split-paper");
        _vqThenDtw = Train("vq-dtw-paper");

        IWordModels Align(IAligner aligner) => new TemplateMatcher(aligner).Train(_takes);
        IWordModels Train(string preset) => Preset.Named(preset).Pipeline.Matcher.Train(_takes);
    }

    [Benchmark(Baseline = true)]
    public float DtwWithoutWindow() => Score(_dtw);

    [Benchmark]
    public float SakoeChibaWindow() => Score(_sakoeChiba);

    [Benchmark]
    public float PaliwalWindow() => Score(_paliwal);

    [Benchmark]
    public float ItakuraParallelogram() => Score(_itakura);

    [Benchmark]
    public float OrderedGraphSearch() => Score(_graphSearch);

    [Benchmark]
    public float Split() => Score(_split);

    [Benchmark]
    public float Vq() => Score(_vq);

    [Benchmark]
    public float VqSplit() => Score(_vqSplit);

    [Benchmark]
    public float VqThenDtw() => Score(_vqThenDtw);

    private float Score(IWordModels models)
    {
        Span<float> costs = stackalloc float[_takes.Words];
        Span<bool> wanted = stackalloc bool[_takes.Words];
        wanted.Fill(true);
        foreach (FeatureSequence test in LpcDigits.Tests)
        {
            models.Score(test, wanted, costs);
        }

        return costs[0];
    }
}
