using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>A codebook of 128 LPC codewords on 80 real digits, by each LPC distance and each kind of search.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
public class LpcCodebookBenchmarks
{
    private static readonly CodebookDesign Full = new() { Size = 128 };
    private static readonly CodebookDesign Tree = Full with { Search = CodebookSearch.Tree };

    private static readonly Dictionary<string, IFrameDistance> ByName = new()
    {
        ["Likelihood ratio"] = FrameDistances.LikelihoodRatio,
        ["Itakura"] = FrameDistances.Itakura,
        ["Itakura-Saito"] = FrameDistances.ItakuraSaito,
        ["Clipped ratio"] = new ClippedRatioDistance(),
        ["Log-spectral"] = new LogSpectralDistance(),
    };

    private FeatureSequence _frames;
    private Codebook? _full;
    private Codebook? _tree;

    public static IEnumerable<string> Distances => ByName.Keys;

    [ParamsSource(nameof(Distances))]
    public string Distance { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _frames = FeatureSequence.Join([.. LpcDigits.Enroll(ByName[Distance]).Takes.SelectMany(own => own)]);
        _full = TrainByFullSearch();
        _tree = TrainByTreeSearch();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Quantising")]
    public float FullSearch() => _full!.MeasureDistortion(_frames);

    [Benchmark, BenchmarkCategory("Quantising")]
    public float TreeSearch() => _tree!.MeasureDistortion(_frames);

    [Benchmark(Baseline = true), BenchmarkCategory("Training")]
    public Codebook TrainByFullSearch() => Full.Train(_frames, ByName[Distance]);

    [Benchmark, BenchmarkCategory("Training")]
    public Codebook TrainByTreeSearch() => Tree.Train(_frames, ByName[Distance]);
}
