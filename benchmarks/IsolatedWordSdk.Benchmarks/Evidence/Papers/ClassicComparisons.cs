using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The papers' comparisons of front ends, distances, alignments and templates.</summary>
internal sealed class ClassicComparisons(WordCorpus corpus)
{
    private static readonly Pipeline Lpc = Preset.Named("lpc-dtw-paper").Pipeline;
    private static readonly Pipeline Bank = Preset.Named("filterbank-dtw-paper").Pipeline;
    private static readonly Pipeline Searching = Preset.Named("lpc-graph-search-paper").Pipeline;
    private static readonly TemplateMatcher Templates = (TemplateMatcher)Lpc.Matcher;
    private static readonly LpcFrontEnd Analysis = (LpcFrontEnd)Lpc.FrontEnd;
    private static readonly FirFilterBank Filters = (FirFilterBank)Bank.FrontEnd;

    public void Run()
    {
        corpus.Compare("DTW variants, on LPC", DtwForms.List(Lpc));
        CompareSearches();
        corpus.Compare("Filter spacings", FilterSpacings());
        corpus.Compare("LPC order", LpcOrders());
        corpus.Compare("Analyses and distances", Analyses());
        corpus.Compare("Compression factor, on the filter bank", Compressions());
        corpus.Compare("Templates, on LPC", TemplateChoices());
    }

    private static IEnumerable<Variant> FilterSpacings()
    {
        // Tables 4.1 to 4.4.
        (BandSpacing Spacing, int Count, double Lowest)[] banks =
        [
            (BandSpacing.Uniform, 5, 200),
            (BandSpacing.Uniform, 8, 150),
            (BandSpacing.Uniform, 10, 200),
            (BandSpacing.Uniform, 12, 150),
            (BandSpacing.Uniform, 16, 200),
            (BandSpacing.Octave, 5, 150),
            (BandSpacing.ThirdOctave, 8, 150),
            (BandSpacing.CriticalBand, 16, 250),
        ];
        foreach ((BandSpacing spacing, int count, double lowest) in banks)
        {
            var bands = new BandLayout
            {
                Spacing = spacing,
                Count = count,
                LowestFrequency = lowest,
            };
            yield return new($"{spacing}, {count} channels", Bank with { FrontEnd = Filters with { Bands = bands } });
        }
    }

    private static IEnumerable<Variant> LpcOrders()
    {
        int[] orders = [6, 8, 10, 12, 14];
        foreach (int order in orders)
        {
            yield return new($"p = {order}", Lpc with { FrontEnd = Analysis with { Order = order } });
        }
    }

    private static IEnumerable<Variant> Analyses()
    {
        LpcFrontEnd covariance = Analysis with { Method = LpcMethod.Covariance };
        LpcFrontEnd burg = Analysis with { Method = LpcMethod.Burg };
        var lpcCepstra = new LpcCepstrumFrontEnd { Analysis = Analysis };
        var fftCepstra = new FftCepstrumFrontEnd { Framing = Analysis.Framing };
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
            new("LPC cepstrum, cepstral", cepstral with { FrontEnd = lpcCepstra }),
            new("FFT cepstrum, cepstral", cepstral with { FrontEnd = fftCepstra }),
            new("FIR filter bank, absolute", Bank),
            new("FFT filter bank, absolute", Bank with { FrontEnd = new FftFilterBank { Framing = Filters.Framing } }),
            new("LPC filter bank, absolute", Bank with { FrontEnd = new LpcFilterBank { Analysis = Analysis } }),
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

        TemplateMatcher single = Templates with { MaxTemplates = 1, Neighbors = 1 };
        yield return new("One a word", Lpc with { Matcher = single });

        TemplateMatcher evenly = Templates with { MaxTemplates = 4 };
        yield return new("4 a word, evenly", Lpc with { Matcher = evenly });

        TemplateMatcher kMeans = evenly with { Selection = TemplateSelection.ModifiedKMeans };
        yield return new("4 a word, by modified k-means", Lpc with { Matcher = kMeans });

        var discriminative = new DiscriminativeMatcher { Matcher = Templates };
        yield return new("Discriminative references", Lpc with { Matcher = discriminative });
        yield return new("The filter bank, one a word", Bank with { Matcher = single });
        yield return new("The filter bank, 4 a word", Bank with { Matcher = evenly });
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
        var grid = new DistanceGrid(test, reference, Searching.Distance);
        search.Align(grid);
        return grid.DistancesComputed;
    }

    private void CompareSearches()
    {
        FeatureSequence[] words = [.. corpus.Sample.Select(recording => Lpc.FrontEnd.Extract(corpus[recording]))];
        var adaptive = (GraphSearch)((TemplateMatcher)Searching.Matcher).Aligner;
        WarpWindow window = adaptive.Window;
        long inWindow = SumOverPairs(words, (test, reference) => CountCells(window, test.Count, reference.Count));

        Table.Begin(
            "Graph search against DTW, on LPC",
            "Aligner",
            "Known voices, %",
            "An unheard voice, %",
            "Distances, % of the window",
            "ms a word"
        );
        AddRow("DTW", new Dtw(adaptive.Steps, window), inWindow);
        foreach (PathEstimator estimator in Enum.GetValues<PathEstimator>())
        {
            GraphSearch search = adaptive with { Estimator = estimator };
            long computed = SumOverPairs(words, (test, reference) => CountDistances(search, test, reference));
            AddRow($"Graph search, {estimator} estimator", search, computed);
        }

        void AddRow(string name, IAligner aligner, long distances)
        {
            WordCorpus.Figures figures = corpus.Measure(Searching.AlignedBy(aligner));
            double share = 100.0 * distances / inWindow;
            Table.Row(name, figures.Known, figures.Strangers, share, $"{figures.Milliseconds:0.00}");
        }
    }
}
