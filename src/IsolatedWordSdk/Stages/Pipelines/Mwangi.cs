using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Pipelines;

/// <summary>The recognisers of Mwangi's thesis, with its settings. The numbers in the comments are its sections.</summary>
internal static class Mwangi
{
    // 2.8
    private const int SampleRate = 10_000;

    // 4.4.1 and 5.4: frames of 25.6 ms that do not overlap.
    private static readonly Framing EndToEnd = new()
    {
        Length = TimeSpan.FromMicroseconds(25_600),
        Step = TimeSpan.FromMicroseconds(25_600),
        PreEmphasis = 0,
    };

    // 5.4
    private static readonly LpcFrontEnd Lpc = new() { Order = 14, Framing = EndToEnd with { PreEmphasis = 0.9 } };

    // 5.5.7: the recognisers with codebooks have twice as many frames.
    private static readonly LpcFrontEnd OverlappingLpc = Lpc with
    {
        Framing = Lpc.Framing with { Step = TimeSpan.FromMicroseconds(12_800) },
    };

    // 3.5 chooses this form, with the window and the slack of 3.3.4.
    private static readonly Dtw BestWarp = new(StepPattern.Symmetric(slope: 1), WarpWindow.Paliwal(4))
    {
        TestSlack = 1,
    };

    // 5.5.5, with equation 5.64c. The size is the better one of 5.5.7.
    private static readonly CodebookMatcher WordCodebooks = new()
    {
        Codebook = new() { Size = 16 },
        DivideByCodewordsUsed = true,
    };

    // 5.5.6 and 5.5.7
    private static readonly CodebookMatcher SharingCodebooks = WordCodebooks with
    {
        SharedCodebook = new() { Size = 128 },
    };

    /// <summary>DTW and three neighbours (4.4.2 and 5.4).</summary>
    public static TemplateMatcher Templates { get; } = new(BestWarp) { Neighbors = 3 };

    /// <summary>4.4.1, with the bank of table 4.3, which did best.</summary>
    public static Pipeline FilterBankDtw =>
        new()
        {
            SampleRate = SampleRate,
            FrontEnd = new FirFilterBank
            {
                Bands = new()
                {
                    Spacing = BandSpacing.ThirdOctave,
                    Count = 8,
                    LowestFrequency = 150,
                },
                FilterLength = TimeSpan.FromMicroseconds(12_800),
                Framing = EndToEnd,
                ChannelThreshold = 50,
            },
            Distance = FrameDistances.Absolute,
            Matcher = Templates,
        };

    /// <summary>5.4. Its gain-normalised Itakura-Saito distance is the likelihood ratio.</summary>
    public static Pipeline LpcDtw =>
        new()
        {
            SampleRate = SampleRate,
            FrontEnd = Lpc,
            Distance = FrameDistances.LikelihoodRatio,
            Matcher = Templates,
        };

    /// <summary>The best row of table 3.5, with the distance and the one nearest template of 3.2.3.</summary>
    public static Pipeline GraphSearch
    {
        get
        {
            var search = new GraphSearch
            {
                Steps = StepPattern.Asymmetric(slope: 1),
                Window = WarpWindow.Paliwal(4),
                Estimator = PathEstimator.Adaptive,
            };
            return LpcDtw with
            {
                Distance = FrameDistances.Itakura,
                Matcher = new TemplateMatcher(search) { Neighbors = 1 },
            };
        }
    }

    /// <summary>5.5.4 and 5.5.7. With twice the frames, the window is twice as wide, as in equation 5.71.</summary>
    public static Pipeline Split =>
        WithCodebooks(
            new QuantizedTemplateMatcher
            {
                Codebook = new() { Size = 128 },
                Templates = Templates with { Aligner = BestWarp with { Window = WarpWindow.Paliwal(8) } },
            }
        );

    public static Pipeline Vq => WithCodebooks(WordCodebooks);

    public static Pipeline VqSplit => WithCodebooks(SharingCodebooks);

    /// <summary>6.4.2, the thesis's final recogniser.</summary>
    public static Pipeline VqSplitWithVoicing =>
        WithCodebooks(new ParallelVoicingMatcher { Matcher = SharingCodebooks }) with
        {
            Voicing = FuzzyVoicingClassifier.Thesis,
        };

    /// <summary>2.5.3 only describes the method, with five states. The analysis and the codebook are those of 5.5.7.</summary>
    public static Pipeline DiscreteHmm =>
        WithCodebooks(
            new DiscreteHmmMatcher
            {
                States = 5,
                Codebook = new() { Size = 128 },
            }
        );

    private static Pipeline WithCodebooks(IMatcher matcher) =>
        LpcDtw with
        {
            FrontEnd = OverlappingLpc,
            Matcher = matcher,
        };
}
