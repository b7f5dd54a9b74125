using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The papers' comparisons of front ends, distances, alignments and templates.</summary>
internal sealed class ClassicComparisons(WordCorpus corpus)
{
    private static readonly Pipeline Lpc = Preset.Named("lpc-dtw").Pipeline;
    private static readonly Pipeline Bank = Preset.Named("filterbank-dtw").Pipeline;
    private static readonly TemplateMatcher Templates = (TemplateMatcher)Lpc.Matcher;
    private static readonly double[] Slopes = [0, 0.5, 1, 2];
    private static readonly WarpWindow Paliwal = WarpWindow.Paliwal(12);

    public void Run()
    {
        corpus.Compare("DTW variants, on LPC", Alignments());
        CompareSearches();
        corpus.Compare("Filter spacings",
        [
            .. ((int[])[5, 8, 10, 16]).Select(count => ($"Uniform, {count} channels", Bank with { FrontEnd = new FirFilterBank { Bands = new() { Spacing = BandSpacing.Uniform, Count = count } } })),
            .. ((BandSpacing[])[BandSpacing.Octave, BandSpacing.ThirdOctave, BandSpacing.CriticalBand]).Select(spacing => new FirFilterBank { Bands = new() { Spacing = spacing } })
                .Select(bank => ($"{bank.Bands.Spacing}, {bank.GetFormat(8000).Dimension} channels", Bank with { FrontEnd = bank })),
        ]);
        corpus.Compare("LPC order", ((int[])[6, 8, 10, 12, 14]).Select(order => ($"p = {order}", Lpc with { FrontEnd = new LpcFrontEnd { Order = order } })));
        corpus.Compare("Analyses and distances", Analyses());
        corpus.Compare("Compression factor, on the filter bank",
        [
            ("None", Bank),
            .. ((double[])[0.9, 0.7, 0.5]).SelectMany(share => new[]
            {
                ($"Redundancy removal, {share}", Bank with { FrontEnd = new RedundancyRemoval { Source = Bank.FrontEnd, Compression = share } }),
                ($"Trace segmentation, {share}", Bank with { FrontEnd = new TraceSegmentation { Source = Bank.FrontEnd, Compression = share, AbsoluteNorm = true } }),
            }),
        ]);
        corpus.Compare("Templates, on LPC",
        [
            ("Every take", Lpc),
            .. ((int[])[4, 8, 15]).Select(count => ($"The nearest of {count} clusters", Lpc with { Matcher = Templates with { Clusters = count } })),
            ("4 a word, evenly", Lpc with { Matcher = Templates with { MaxTemplates = 4 } }),
            ("4 a word, by modified k-means", Lpc with { Matcher = Templates with { MaxTemplates = 4, Selection = TemplateSelection.ModifiedKMeans } }),
            ("Discriminative references", Lpc with { Matcher = new DiscriminativeMatcher { Matcher = Templates } }),
        ]);

        Pipeline trace = Preset.Named("trace-segmentation").Pipeline;
        IFrontEnd mfcc = ((TraceSegmentation)trace.FrontEnd).Source;
        corpus.Compare("Time normalisation against DTW, on MFCCs",
        [
            ("Linear, 21 frames", trace with { FrontEnd = new LinearTimeNormalization { Source = mfcc, Frames = 21 } }),
            ("Trace segmentation", trace),
            ("Individual trace segmentation", Preset.Named("individual-trace-segmentation").Pipeline),
            ("DTW", trace with { FrontEnd = mfcc, Matcher = new TemplateMatcher { Neighbors = 2 } }),
        ]);
    }

    private static Pipeline Aligned(IAligner aligner) => Lpc with { Matcher = Templates with { Aligner = aligner } };

    private static IEnumerable<(string, Pipeline)> Alignments() =>
    [
        .. Slopes.Select(p => ($"P = {p}, symmetric", Aligned(new Dtw(StepPattern.Symmetric(p), Paliwal)))),
        .. Slopes.Select(p => ($"P = {p}, asymmetric", Aligned(new Dtw(StepPattern.Asymmetric(p), Paliwal)))),
        ("Itakura", Aligned(new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram))),
        ("Itakura, with Myers' length normalisation", Aligned(new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram)) with { FrontEnd = new LinearTimeNormalization { Source = Lpc.FrontEnd } }),
        ("P = 1, symmetric, Sakoe and Chiba's window", Aligned(new Dtw(StepPattern.Symmetric(1), WarpWindow.SakoeChiba(12)))),
        ("P = 1, symmetric, relaxed endpoints", Aligned(new Dtw(StepPattern.Symmetric(1), Paliwal) { TestSlack = 3 })),
    ];

    private static IEnumerable<(string, Pipeline)> Analyses() =>
    [
        ("LPC, likelihood ratio", Lpc),
        ("LPC by covariance, likelihood ratio", Lpc with { FrontEnd = new LpcFrontEnd { Method = LpcMethod.Covariance } }),
        ("LPC by Burg, likelihood ratio", Lpc with { FrontEnd = new LpcFrontEnd { Method = LpcMethod.Burg } }),
        ("LPC, Itakura", Lpc with { Distance = FrameDistances.Itakura }),
        ("LPC, Itakura-Saito", Lpc with { Distance = FrameDistances.ItakuraSaito }),
        ("LPC, clipped ratio with energy", Lpc with { Distance = new ClippedRatioDistance() }),
        ("LPC, log-spectral L2", Lpc with { Distance = new LogSpectralDistance() }),
        ("LPC cepstrum, cepstral", Lpc with { FrontEnd = new LpcCepstrumFrontEnd(), Distance = FrameDistances.Cepstral }),
        ("FFT cepstrum, cepstral", Lpc with { FrontEnd = new FftCepstrumFrontEnd(), Distance = FrameDistances.Cepstral }),
        ("FFT filter bank, absolute", Bank with { FrontEnd = new FftFilterBank() }),
        ("LPC filter bank, absolute", Bank with { FrontEnd = new LpcFilterBank() }),
    ];

    private void CompareSearches()
    {
        FeatureSequence[] words = [.. corpus.Known.Test.Where((_, i) => i % 7 == 0).Select(recording => Lpc.FrontEnd.Extract(corpus[recording]))];
        WarpWindow window = WarpWindow.Paliwal(8);
        StepPattern steps = StepPattern.Asymmetric();
        long inWindow = words.Sum(test => words.Sum(reference => Enumerable.Range(0, test.Count).Sum(row => window.ColumnsOf(row, test.Count, reference.Count) is var (start, end) ? end - start : 0L)));
        Table.Begin("Graph search against DTW, on LPC", "Aligner", "Known speakers, %", "New speakers, %", "Distances, % of the window", "ms a word");
        foreach (IAligner aligner in new IAligner[] { new Dtw(steps, window), new GraphSearch { Steps = steps, Window = window }, new GraphSearch { Steps = steps, Window = window, Estimator = PathEstimator.Adaptive } })
        {
            long computed = aligner is Dtw ? inWindow : words.Sum(test => words.Sum(reference =>
            {
                var grid = new DistanceGrid(test, reference, Lpc.Distance);
                aligner.Align(grid);
                return (long)grid.DistancesComputed;
            }));
            WordCorpus.Figures figures = corpus.Measure(Aligned(aligner));
            Table.Row(aligner is GraphSearch search ? $"Graph search, {search.Estimator} estimator" : "DTW", figures.Known, figures.Strangers, 100.0 * computed / inWindow, $"{figures.Milliseconds:0.00}");
        }
    }
}
