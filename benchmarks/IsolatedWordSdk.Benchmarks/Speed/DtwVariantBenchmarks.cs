using System.Runtime.CompilerServices;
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

    /// <summary>The rows and columns before the grid, which spare the recurrences a test at its edges.</summary>
    private const int Margin = 3;

    /// <summary>The length of a row of the grid, which is more than any take needs.</summary>
    private const int Stride = 256;

    // How far back in the grid each neighbour of a cell is.
    private const int Left = 1;
    private const int Up = Stride;
    private const int Both = Up + Left;

    private readonly float[] _costs = new float[Templates];
    private readonly float[] _distances = new float[Stride * Stride];
    private readonly float[] _totals = [.. Enumerable.Repeat(float.PositiveInfinity, Stride * Stride)];
    private readonly bool[] _wanted = [.. Enumerable.Repeat(true, Templates)];
    private FeatureSequence _test;
    private FeatureSequence _preparedTest;
    private FeatureSequence[] _prepared = [];
    private StepPattern _steps = new();
    private IFrameDistance _distance = FrameDistances.Cosine;
    private IWordModels? _models;

    [Params(
        "P = 0",
        "P = 1/2",
        "P = 1",
        "P = 2",
        "Itakura's steps",
        "Asymmetric",
        "Euclidean",
        "Absolute",
        "Likelihood ratio",
        "Itakura's distance"
    )]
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

    // The recurrences, with g for totals and d for distances as in the papers. They are inlined, so that calls do not
    // slow the plain loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Symmetric(float[] g, float[] d, int at)
    {
        float diagonal = g[at - Both] + d[at];
        float straight = Math.Min(g[at - Up], g[at - Left]);
        return d[at] + Math.Min(diagonal, straight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Asymmetric(float[] g, float[] d, int at)
    {
        float fromAbove = d[at] + Math.Min(g[at - Both], g[at - Up]);
        return Math.Min(fromAbove, g[at - Left]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SlopeHalf(float[] g, float[] d, int at)
    {
        float diagonal = g[at - Both] + d[at];
        float oneDown = g[at - Both - Up] + 2 * d[at - Up];
        float oneAcross = g[at - Both - Left] + 2 * d[at - Left];
        float shortMoves = Math.Min(diagonal, Math.Min(oneDown, oneAcross));

        float twoDown = g[at - Both - 2 * Up] + 2 * d[at - 2 * Up] + d[at - Up];
        float twoAcross = g[at - Both - 2 * Left] + 2 * d[at - 2 * Left] + d[at - Left];
        return d[at] + Math.Min(shortMoves, Math.Min(twoDown, twoAcross));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SlopeOne(float[] g, float[] d, int at)
    {
        float diagonal = g[at - Both] + d[at];
        float down = g[at - Both - Up] + 2 * d[at - Up];
        float across = g[at - Both - Left] + 2 * d[at - Left];
        return d[at] + Math.Min(diagonal, Math.Min(down, across));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SlopeTwo(float[] g, float[] d, int at)
    {
        float diagonal = g[at - Both] + d[at];
        float down = g[at - 2 * Both - Up] + 2 * (d[at - Both - Up] + d[at - Up]);
        float across = g[at - 2 * Both - Left] + 2 * (d[at - Both - Left] + d[at - Left]);
        return d[at] + Math.Min(diagonal, Math.Min(down, across));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Itakura(float[] g, float[] d, int at)
    {
        float advanced = Math.Min(g[at - Both], g[at - Both - Left]);
        float stayed = d[at - Up] + Math.Min(g[at - Both - Up], g[at - 2 * Both]);
        return d[at] + Math.Min(advanced, stayed);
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
        float[] d = _distances;
        float[] g = _totals;
        SlopeConstraint slope = _steps.Slope;
        bool symmetric = _steps.Weighting == StepWeighting.Symmetric;

        int at = Margin * Both;
        g[at] = (symmetric ? 2 : 1) * d[at];
        for (int i = 0; i < _test.Count; i++)
        {
            for (int j = i == 0 ? 1 : 0; j < columns; j++)
            {
                at = (i + Margin) * Stride + j + Margin;
                g[at] = slope switch
                {
                    SlopeConstraint.None when symmetric => Symmetric(g, d, at),
                    SlopeConstraint.None => Asymmetric(g, d, at),
                    SlopeConstraint.One => SlopeOne(g, d, at),
                    SlopeConstraint.Two => SlopeTwo(g, d, at),
                    SlopeConstraint.Half => SlopeHalf(g, d, at),
                    _ => Itakura(g, d, at),
                };
            }
        }

        int pathWeight = symmetric ? _test.Count + columns : _test.Count;
        return g[at] / pathWeight;
    }
}
