using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Pipelines;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk;

/// <summary>The papers' recognisers, each with settings that hold at any sample rate and across microphones.</summary>
/// <remarks>Each preset also has its paper's own. docs/methods/papers.md says what each departure from those gives.</remarks>
internal static class PaperPresets
{
    private const double Equalization = 0.7;

    private static readonly LpcFrontEnd Lpc = new()
    {
        MelWarping = true,
        Equalization = Equalization,
        NoiseFloor = 35,
    };

    private static readonly TemplateMatcher Templates = new(new Dtw(StepPattern.Symmetric(), WarpWindow.Paliwal(20)));

    public static IEnumerable<Preset> List() => [.. WithTemplates(), .. WithTraces(), .. WithCodebooks()];

    private static Pipeline OnLpc(IMatcher matcher) =>
        new()
        {
            FrontEnd = Lpc,
            Distance = FrameDistances.Itakura,
            Matcher = matcher,
        };

    private static IEnumerable<Preset> WithTemplates()
    {
        var criticalBands = new FirFilterBank { Bands = new() { Spacing = BandSpacing.CriticalBand } };
        yield return Preset.OfPaper(
            "filterbank-dtw",
            "An FIR filter bank, the absolute norm and DTW (Mwangi 4.4).",
            new Pipeline
            {
                FrontEnd = new Normalization { Source = criticalBands, MeanRemoval = Equalization },
                Distance = FrameDistances.Absolute,
                Matcher = Templates,
            },
            Mwangi.FilterBankDtw
        );

        yield return Preset.OfPaper(
            "lpc-dtw",
            "LPC, a likelihood ratio and DTW (Mwangi 5.4).",
            OnLpc(Templates),
            Mwangi.LpcDtw
        );

        yield return Preset.OfPaper(
            "cepstrum-dtw",
            "LPC cepstra, the cepstral distance and DTW (Webster 13.2).",
            new Pipeline
            {
                FrontEnd = new LpcCepstrumFrontEnd { Analysis = Lpc, Lifter = 12 },
                Distance = FrameDistances.Cepstral,
                Matcher = Templates,
            },
            ShorterPapers.Webster
        );

        var search = new GraphSearch
        {
            Steps = StepPattern.Asymmetric(),
            Window = WarpWindow.Paliwal(8),
            Estimator = PathEstimator.Adaptive,
        };
        yield return Preset.OfPaper(
            "lpc-graph-search",
            "LPC, aligned by ordered graph search (Mwangi 3.4).",
            OnLpc(Templates with { Aligner = search }),
            Mwangi.GraphSearch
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
        yield return Preset.OfPaper(
            "trace-segmentation",
            "MFCCs at 21 points along their trace, and nearest neighbours (Cabral).",
            unwarped,
            ShorterPapers.Cabral(individual: false)
        );

        yield return Preset.OfPaper(
            "individual-trace-segmentation",
            "The same, with a trace for each coefficient (Cabral).",
            unwarped with
            {
                FrontEnd = trace with { Individual = true },
            },
            ShorterPapers.Cabral(individual: true)
        );
    }

    private static IEnumerable<Preset> WithCodebooks()
    {
        yield return Preset.OfPaper(
            "lpc-vq",
            "An LPC codebook for each word, and no alignment (Mwangi 5.5.5).",
            OnLpc(
                new CodebookMatcher
                {
                    Codebook = new() { Size = 64, FramesPerCodeword = 8 },
                }
            ),
            Mwangi.Vq
        );

        yield return Preset.OfPaper(
            "lpc-split",
            "Templates as indices into one LPC codebook, and DTW by table look-up (Mwangi 5.5.4).",
            OnLpc(new QuantizedTemplateMatcher { Templates = Templates }),
            Mwangi.Split
        );

        var sharing = new CodebookMatcher
        {
            Codebook = new() { Size = 48 },
            SharedCodebook = new() { Size = 1024, FramesPerCodeword = 4 },
        };
        yield return Preset.OfPaper(
            "lpc-vq-split",
            "Word codebooks as indices into one LPC codebook (Mwangi 5.5.6).",
            OnLpc(sharing),
            Mwangi.VqSplit
        );

        yield return Preset.OfPaper(
            "lpc-vq-split-vus",
            "The same, with a parallel voicing section (Mwangi 6.4.2).",
            OnLpc(new ParallelVoicingMatcher { Matcher = sharing, MaxCostRatio = 1.2 }) with
            {
                Voicing = new FuzzyVoicingClassifier(),
            },
            Mwangi.VqSplitWithVoicing
        );

        yield return Preset.OfPaper(
            "vq-dtw",
            "Word codebooks preselect, and DTW settles the rest (Pan).",
            OnLpc(new VqDtwMatcher { Quantization = TemplateQuantization.OwnCodebook }) with
            {
                Distance = new ClippedRatioDistance(),
            },
            ShorterPapers.Pan
        );

        yield return Preset.OfPaper(
            "discrete-hmm",
            "LPC symbols and a discrete HMM for each word (Mwangi 2.5.3).",
            OnLpc(new DiscreteHmmMatcher()),
            Mwangi.DiscreteHmm
        );
    }
}
