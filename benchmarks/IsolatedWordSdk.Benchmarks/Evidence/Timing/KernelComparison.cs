using IsolatedWordSdk.Benchmarks.Speed;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The benchmarks of the kernels, as ratios.</summary>
internal static class KernelComparison
{
    public const string Title = "Kernels";

    public static void Run(string corpora) => Widths.Compare(Title, "Work, and what it is measured against", corpora);

    public static IEnumerable<Figure> Measure()
    {
        var encoder = new EncoderBenchmarks();
        yield return ShareOfPeak("The encoder on a second of audio", encoder.Library, encoder.Peak);

        var dtw = new DtwBenchmarks();
        yield return ShareOfPeak("DTW of 1,024 templates of 50 × 24", dtw.Library, dtw.Peak);
        yield return TimesAsFast("The same", dtw.Library, dtw.PlainLoop, dtw.WithTensorPrimitives);

        foreach (string variant in DtwVariantBenchmarks.Variants)
        {
            var real = new DtwVariantBenchmarks { Variant = variant };
            real.Setup();
            yield return TimesAsFast(
                $"DTW of real digits, {variant}",
                real.Library,
                real.PlainLoop,
                real.WithTensorPrimitives
            );
        }

        var vq = new VqBenchmarks();
        yield return TimesAsFast(
            "The nearest of 256 codewords of 16",
            vq.Nearest,
            vq.PlainNearest,
            vq.NearestWithTensorPrimitives
        );
        yield return TimesAsFast("Codebook training", vq.Train, vq.PlainTrain, vq.TrainWithTensorPrimitives);

        var frontEnds = new FrontEndBenchmarks();
        yield return TimesNWaves("MFCCs at 16 kHz", frontEnds.Mfcc, frontEnds.NWavesMfcc);
        yield return TimesNWaves("LPC analysis", frontEnds.Lpc, frontEnds.NWavesLpc);
        yield return TimesNWaves("The FIR filter bank", frontEnds.Fir, frontEnds.NWavesFir);
    }

    private static Figure ShareOfPeak<T>(string name, Func<T> library, Func<float> peak) =>
        new($"{name}: % of the peak", $"{100 * TimesAsLong(library, peak)[0]:0}");

    private static Figure TimesAsFast<T>(string name, Func<T> library, Func<float> plain, Func<float> tensors)
    {
        double[] ratios = TimesAsLong(library, plain, tensors);
        return new Figure($"{name}: × plain, × tensors", $"{ratios[0]:0.0}, {ratios[1]:0.0}");
    }

    private static Figure TimesNWaves(string name, Func<int> library, Func<int> peer) =>
        new($"{name}: × NWaves", $"{TimesAsLong(library, peer)[0]:0.0}");

    /// <summary>Each baseline's time over the library's.</summary>
    private static double[] TimesAsLong<T, TOther>(Func<T> library, params Func<TOther>[] baselines)
    {
        static Action Discarding<TResult>(Func<TResult> work) => () => work();

        double[] times = Clock.WarmedInTurns([Discarding(library), .. baselines.Select(Discarding)]);
        return [.. times.Skip(1).Select(time => time / times[0])];
    }
}
