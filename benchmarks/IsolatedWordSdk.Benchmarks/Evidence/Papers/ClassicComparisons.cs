using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The papers' comparisons of front ends, distances, alignments and templates.</summary>
internal sealed class ClassicComparisons(WordCorpus corpus)
{
    private const int CorpusRate = 8000;
    private const int WindowRadius = 12;

    private static readonly Pipeline Lpc = Preset.Named("lpc-dtw-paper").Pipeline;
    private static readonly Pipeline Bank = Preset.Named("filterbank-dtw-paper").Pipeline;
    private static readonly TemplateMatcher Templates = (TemplateMatcher)Lpc.Matcher;

    public void Run()
    {
        corpus.Compare("DTW variants, on LPC", Alignments());
        CompareSearches();
        corpus.Compare("Filter spacings", FilterSpacings());
        corpus.Compare("LPC order", LpcOrders());
        corpus.Compare("Analyses and distances", Analyses());
        corpus.Compare("Compression factor, on the filter bank", Compressions());
        corpus.Compare("Templates, on LPC", TemplateChoices());
        corpus.Compare("Time normalisation against DTW, on MFCCs", TimeNormalizations());
    }

    private static Pipeline Aligned(IAligner aligner) => Lpc with { Matcher = Templates with { Aligner = aligner } };

    private static IEnumerable<Variant> Alignments()
    {
        double[] slopes = [0, 0.5, 1, 2];
        WarpWindow paliwal = WarpWindow.Paliwal(WindowRadius);
        foreach (double p in slopes)
        {
            yield return new($"P = {p}, symmetric", Aligned(new Dtw(StepPattern.Symmetric(p), paliwal)));
        }

        foreach (double p in slopes)
        {
            yield return new($"P = {p}, asymmetric", Aligned(new Dtw(StepPattern.Asymmetric(p), paliwal)));
        }

        Pipeline itakura = Aligned(new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram));
        yield return new("Itakura", itakura);

        var equalLengths = new LinearTimeNormalization { Source = Lpc.FrontEnd };
        yield return new("Itakura, with Myers' length normalisation", itakura with { FrontEnd = equalLengths });

        var sakoeChiba = new Dtw(StepPattern.Symmetric(1), WarpWindow.SakoeChiba(WindowRadius));
        yield return new("P = 1, symmetric, Sakoe and Chiba's window", Aligned(sakoeChiba));

        var relaxed = new Dtw(StepPattern.Symmetric(1), paliwal) { TestSlack = 3 };
        yield return new("P = 1, symmetric, relaxed endpoints", Aligned(relaxed));
    }

    private static IEnumerable<Variant> FilterSpacings()
    {
        int[] channelCounts = [5, 8, 10, 16];
        foreach (int count in channelCounts)
        {
            var bands = new BandLayout { Spacing = BandSpacing.Uniform, Count = count };
            var bank = new FirFilterBank { Bands = bands };
            yield return new($"Uniform, {count} channels", Bank with { FrontEnd = bank });
        }

        BandSpacing[] spacings = [BandSpacing.Octave, BandSpacing.ThirdOctave, BandSpacing.CriticalBand];
        foreach (BandSpacing spacing in spacings)
        {
            var bank = new FirFilterBank { Bands = new BandLayout { Spacing = spacing } };
            int count = bank.GetFormat(CorpusRate).Dimension;
            yield return new($"{spacing}, {count} channels", Bank with { FrontEnd = bank });
        }
    }

    private static IEnumerable<Variant> LpcOrders()
    {
        int[] orders = [6, 8, 10, 12, 14];
        foreach (int order in orders)
        {
            yield return new($"p = {order}", Lpc with { FrontEnd = new LpcFrontEnd { Order = order } });
        }
    }

    private static IEnumerable<Variant> Analyses()
    {
        var covariance = new LpcFrontEnd { Method = LpcMethod.Covariance };
        var burg = new LpcFrontEnd { Method = LpcMethod.Burg };
        Pipeline cepstral = Lpc with { Distance = FrameDistances.Cepstral };
        return
        [
            new("LPC, likelihood ratio", Lpc),
            new("LPC by covariance, likelihood ratio", Lpc with { FrontEnd = covariance }),
            new("LPC by Burg, likelihood ratio", Lpc with { FrontEnd = burg }),
            new("LPC, Itakura", Lpc with { Distance = FrameDistances.Itakura }),
            new("LPC, Itakura-Saito", Lpc with { Distance = FrameDistances.ItakuraSaito }),
            new("LPC, clipped ratio with energy", Lpc with { Distance = new ClippedRatioDistance() }),
            new("LPC, log-spectral L2", Lpc with { Distance = new LogSpectralDistance() }),
            new("LPC cepstrum, cepstral", cepstral with { FrontEnd = new LpcCepstrumFrontEnd() }),
            new("FFT cepstrum, cepstral", cepstral with { FrontEnd = new FftCepstrumFrontEnd() }),
            new("FFT filter bank, absolute", Bank with { FrontEnd = new FftFilterBank() }),
            new("LPC filter bank, absolute", Bank with { FrontEnd = new LpcFilterBank() }),
        ];
    }

    private static IEnumerable<Variant> Compressions()
    {
        yield return new("None", Bank);

        double[] shares = [0.9, 0.7, 0.5];
        foreach (double share in shares)
        {
            var removal = new RedundancyRemoval { Source = Bank.FrontEnd, Compression = share };
            yield return new($"Redundancy removal, {share}", Bank with { FrontEnd = removal });

            var trace = new TraceSegmentation
            {
                Source = Bank.FrontEnd,
                Compression = share,
                AbsoluteNorm = true,
            };
            yield return new($"Trace segmentation, {share}", Bank with { FrontEnd = trace });
        }
    }

    private static IEnumerable<Variant> TemplateChoices()
    {
        yield return new("Every take", Lpc);

        int[] clusterCounts = [4, 8, 15];
        foreach (int count in clusterCounts)
        {
            TemplateMatcher clustered = Templates with { Clusters = count };
            yield return new($"The nearest of {count} clusters", Lpc with { Matcher = clustered });
        }

        TemplateMatcher evenly = Templates with { MaxTemplates = 4 };
        yield return new("4 a word, evenly", Lpc with { Matcher = evenly });

        TemplateMatcher kMeans = evenly with { Selection = TemplateSelection.ModifiedKMeans };
        yield return new("4 a word, by modified k-means", Lpc with { Matcher = kMeans });

        var discriminative = new DiscriminativeMatcher { Matcher = Templates };
        yield return new("Discriminative references", Lpc with { Matcher = discriminative });
    }

    private static IEnumerable<Variant> TimeNormalizations()
    {
        Pipeline trace = Preset.Named("trace-segmentation").Pipeline;
        IFrontEnd mfcc = ((TraceSegmentation)trace.FrontEnd).Source;
        var linear = new LinearTimeNormalization { Source = mfcc, Frames = 21 };
        var twoNearest = new TemplateMatcher { Neighbors = 2 };
        return
        [
            new("Linear, 21 frames", trace with { FrontEnd = linear }),
            new("Trace segmentation", trace),
            new("Individual trace segmentation", Preset.Named("individual-trace-segmentation").Pipeline),
            new("DTW", trace with { FrontEnd = mfcc, Matcher = twoNearest }),
        ];
    }

    /// <summary>The sum of a count over every ordered pair of the words.</summary>
    private static long SumOverPairs(FeatureSequence[] words, Func<FeatureSequence, FeatureSequence, long> count)
    {
        long sum = 0;
        foreach (FeatureSequence test in words)
        {
            foreach (FeatureSequence reference in words)
            {
                sum += count(test, reference);
            }
        }

        return sum;
    }

    private static long CountCells(WarpWindow window, int rows, int columns)
    {
        long cells = 0;
        for (int row = 0; row < rows; row++)
        {
            (int start, int end) = window.ColumnsOf(row, rows, columns);
            cells += end - start;
        }

        return cells;
    }

    private static long CountDistances(GraphSearch search, FeatureSequence test, FeatureSequence reference)
    {
        var grid = new DistanceGrid(test, reference, Lpc.Distance);
        search.Align(grid);
        return grid.DistancesComputed;
    }

    private void CompareSearches()
    {
        FeatureSequence[] words = [.. corpus.Sample.Select(recording => Lpc.FrontEnd.Extract(corpus[recording]))];
        WarpWindow window = WarpWindow.Paliwal(8);
        StepPattern steps = StepPattern.Asymmetric();
        long inWindow = SumOverPairs(words, (test, reference) => CountCells(window, test.Count, reference.Count));

        Table.Begin(
            "Graph search against DTW, on LPC",
            "Aligner",
            "Known voices, %",
            "An unheard voice, %",
            "Distances, % of the window",
            "ms a word"
        );
        AddRow("DTW", new Dtw(steps, window), inWindow);
        foreach (PathEstimator estimator in Enum.GetValues<PathEstimator>())
        {
            var search = new GraphSearch
            {
                Steps = steps,
                Window = window,
                Estimator = estimator,
            };
            long computed = SumOverPairs(words, (test, reference) => CountDistances(search, test, reference));
            AddRow($"Graph search, {estimator} estimator", search, computed);
        }

        void AddRow(string name, IAligner aligner, long distances)
        {
            WordCorpus.Figures figures = corpus.Measure(Aligned(aligner));
            double share = 100.0 * distances / inWindow;
            Table.Row(name, figures.Known, figures.Strangers, share, $"{figures.Milliseconds:0.00}");
        }
    }
}
