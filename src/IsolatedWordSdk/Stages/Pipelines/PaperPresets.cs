using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk;

/// <summary>The papers' recognisers. docs/methods.md says what each departure from a paper's settings gives.</summary>
internal static class PaperPresets
{
    private const double Equalization = 0.7;

    /// <summary>Settings that hold at any sample rate, and across microphones.</summary>
    private static readonly Settings Tuned = new(
        Lpc: new LpcFrontEnd
        {
            MelWarping = true,
            Equalization = Equalization,
            NoiseFloor = 35,
        },
        Distance: FrameDistances.Itakura,
        FilterBank: new Normalization
        {
            Source = new FirFilterBank { Bands = new() { Spacing = BandSpacing.CriticalBand } },
            MeanRemoval = Equalization,
        },
        Templates: new TemplateMatcher(new Dtw(StepPattern.Symmetric(), WarpWindow.Paliwal(20))),
        WordCodebook: new CodebookDesign { Size = 64, FramesPerCodeword = 8 },
        Split: new CodebookMatcher
        {
            Codebook = new() { Size = 48 },
            SharedCodebook = new() { Size = 1024, FramesPerCodeword = 4 },
        },
        MaxCostRatio: 1.2
    );

    private static readonly Settings Published = new(
        Lpc: new LpcFrontEnd(),
        Distance: FrameDistances.LikelihoodRatio,
        FilterBank: new FirFilterBank(),
        Templates: new TemplateMatcher(new Dtw(StepPattern.Symmetric(), WarpWindow.Paliwal(12))) { Neighbors = 2 },
        WordCodebook: new CodebookDesign(),
        Split: new CodebookMatcher
        {
            Codebook = new() { Size = 48 },
            SharedCodebook = new() { Size = 256 },
        },
        MaxCostRatio: null
    );

    public static IEnumerable<Preset> List() => [.. WithTemplates(), .. WithTraces(), .. WithCodebooks()];

    private static Preset Both(string name, string description, Func<Settings, Pipeline> make) =>
        Preset.OfPaper(name, description, make(Tuned), make(Published));

    private static IEnumerable<Preset> WithTemplates()
    {
        yield return Both(
            "filterbank-dtw",
            "An FIR filter bank, the absolute norm and DTW (Mwangi 4.4).",
            own => new Pipeline
            {
                FrontEnd = own.FilterBank,
                Distance = FrameDistances.Absolute,
                Matcher = own.Templates,
            }
        );

        yield return Both("lpc-dtw", "LPC, a likelihood ratio and DTW (Mwangi 5.4).", own => own.With(own.Templates));

        yield return Both("cepstrum-dtw", "Liftered LPC cepstra, the cepstral distance and DTW.", own => new Pipeline
        {
            FrontEnd = new LpcCepstrumFrontEnd { Analysis = own.Lpc, Lifter = 12 },
            Distance = FrameDistances.Cepstral,
            Matcher = own.Templates,
        });

        var search = new GraphSearch
        {
            Steps = StepPattern.Asymmetric(),
            Window = WarpWindow.Paliwal(8),
            Estimator = PathEstimator.Adaptive,
        };
        yield return Both("lpc-graph-search", "LPC, aligned by ordered graph search (Mwangi 3.4).", own =>
            own.With(own.Templates with { Aligner = search })
        );
    }

    private static IEnumerable<Preset> WithTraces()
    {
        // As in the paper, nothing adapts to noise.
        var trace = new TraceSegmentation { Source = new MfccFrontEnd { DeltaWeight = 0 } };
        var unwarped = new Pipeline
        {
            FrontEnd = trace,
            Distance = FrameDistances.Euclidean,
            Matcher = new FixedLengthMatcher { Neighbors = 2 },
            AdaptToNoise = false,
        };
        yield return new(
            "trace-segmentation",
            "MFCCs at 21 points along their trace, and nearest neighbours (Cabral).",
            unwarped
        );

        yield return new(
            "individual-trace-segmentation",
            "The same, with a trace for each coefficient (Cabral).",
            unwarped with
            {
                FrontEnd = trace with { Individual = true },
            }
        );
    }

    private static IEnumerable<Preset> WithCodebooks()
    {
        yield return Both("lpc-vq", "An LPC codebook for each word, and no alignment (Mwangi 5.5.5).", own =>
            own.With(new CodebookMatcher { Codebook = own.WordCodebook })
        );

        yield return Both(
            "lpc-split",
            "Templates as indices into one LPC codebook, and DTW by table look-up (Mwangi 5.5.4).",
            own => own.With(new QuantizedTemplateMatcher { Templates = own.Templates })
        );

        yield return Both("lpc-vq-split", "Word codebooks as indices into one LPC codebook (Mwangi 5.5.6).", own =>
            own.With(own.Split)
        );

        yield return Both("lpc-vq-split-vus", "The same, with a parallel voicing section (Mwangi 6.4.2).", own =>
            own.With(new ParallelVoicingMatcher { Matcher = own.Split, MaxCostRatio = own.MaxCostRatio }) with
            {
                Voicing = new FuzzyVoicingClassifier(),
            }
        );

        var twoPasses = new VqDtwMatcher { Quantization = TemplateQuantization.OwnCodebook };
        yield return Both("vq-dtw", "Word codebooks preselect, and DTW settles the rest (Pan).", own =>
            own.With(twoPasses) with
            {
                Distance = new ClippedRatioDistance(),
            }
        );

        yield return Both("discrete-hmm", "LPC symbols and a discrete HMM for each word (Mwangi 2.5.3).", own =>
            own.With(new DiscreteHmmMatcher())
        );
    }

    /// <summary>All in which a tuned preset differs from its paper's.</summary>
    private sealed record Settings(
        LpcFrontEnd Lpc,
        IFrameDistance Distance,
        IFrontEnd FilterBank,
        TemplateMatcher Templates,
        CodebookDesign WordCodebook,
        CodebookMatcher Split,
        double? MaxCostRatio
    )
    {
        public Pipeline With(IMatcher matcher) =>
            new()
            {
                FrontEnd = Lpc,
                Distance = Distance,
                Matcher = matcher,
            };
    }
}
