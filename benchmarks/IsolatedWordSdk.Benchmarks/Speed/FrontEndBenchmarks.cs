using System.Buffers;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using IsolatedWordSdk.Features;
using NWaves.FeatureExtractors;
using NWaves.FeatureExtractors.Options;
using NWaves.Filters.Base;
using NWaves.Signals;
using NWaves.Windows;

namespace IsolatedWordSdk.Benchmarks.Speed;

/// <summary>
/// One second of noise at 16 kHz, in Hamming frames of 25 ms every 10 ms, against NWaves. Both write into memory that
/// they are given.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class FrontEndBenchmarks
{
    private const int Rate = 16_000;
    private const int Coefficients = 13;
    private const int MostFrames = 100;

    private readonly float[] _samples = [.. new Random(1).GetItems([-0.5f, -0.1f, 0.2f, 0.4f], Rate)];
    private readonly ArrayBufferWriter<float> _frames = new();
    private readonly List<float[]> _peerFrames =
    [
        .. Enumerable.Range(0, MostFrames).Select(_ => new float[Coefficients]),
    ];

    private readonly MfccFrontEnd _mfcc = new() { DeltaWeight = 0 };
    private readonly LpcFrontEnd _lpc = new() { Form = LpcForm.Predictor };
    private readonly FirFilterBank _bank = new();
    private readonly MfccExtractor _peerMfcc;
    private readonly LpcExtractor _peerLpc;
    private readonly FirFilter[] _peerBank;

    public FrontEndBenchmarks()
    {
        var mfcc = new MfccOptions
        {
            SamplingRate = Rate,
            FeatureCount = Coefficients,
            FilterBankSize = 24,
            LowFrequency = 100,
            HighFrequency = 7600,
            LifterSize = 16,
            PreEmphasis = 0.5,
            Window = WindowType.Hamming,
        };
        var lpc = new LpcOptions
        {
            SamplingRate = Rate,
            LpcOrder = 12,
            PreEmphasis = 0.9,
            Window = WindowType.Hamming,
        };

        _peerMfcc = new MfccExtractor(mfcc);
        _peerLpc = new LpcExtractor(lpc);
        _peerBank = [.. _bank.GetFilters(Rate).Select(taps => new FirFilter(taps))];
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Mfcc")]
    public int NWavesMfcc() => _peerMfcc.ComputeFrom(_samples, 0, Rate, _peerFrames);

    [Benchmark, BenchmarkCategory("Mfcc")]
    public int Mfcc() => Extract(_mfcc);

    [Benchmark(Baseline = true), BenchmarkCategory("Lpc")]
    public int NWavesLpc() => _peerLpc.ComputeFrom(_samples, 0, Rate, _peerFrames);

    [Benchmark, BenchmarkCategory("Lpc")]
    public int Lpc() => Extract(_lpc);

    /// <summary>The same taps by NWaves' own choice of convolution. It is spared the detectors.</summary>
    [Benchmark(Baseline = true), BenchmarkCategory("Fir")]
    public int NWavesFir() => _peerBank.Sum(filter => filter.ApplyTo(new DiscreteSignal(Rate, _samples)).Length);

    [Benchmark, BenchmarkCategory("Fir")]
    public int Fir() => Extract(_bank);

    [Benchmark, BenchmarkCategory("Fir")]
    public float Peak() => MultiplyAddPeak.Run((long)Rate * _peerBank.Length * _peerBank[0].Kernel.Length);

    private int Extract(IFrontEnd frontEnd)
    {
        _frames.ResetWrittenCount();
        frontEnd.Extract(_samples, Rate, _frames);
        return _frames.WrittenCount;
    }
}
