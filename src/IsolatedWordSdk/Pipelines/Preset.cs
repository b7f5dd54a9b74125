using System.Collections.Immutable;
using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk;

/// <summary>A named pipeline. Immutable.</summary>
public sealed class Preset
{
    private Preset(string name, string description, Pipeline pipeline)
    {
        Name = name;
        Description = description;
        Pipeline = pipeline;
    }

    /// <summary>The built-in presets, the default first.</summary>
    public static ImmutableArray<Preset> All { get; } =
    [.. WithEncoders(), .. WithMfccs(), .. WithClassicTemplates(), .. WithTraces(), .. WithCodebooks()];

    /// <summary>The name that <see cref="Named"/> and the tool take.</summary>
    public string Name { get; }

    /// <summary>What it is, in a line.</summary>
    public string Description { get; }

    /// <summary>Its stages.</summary>
    public Pipeline Pipeline { get; }

    /// <summary>The templates of Mwangi's recognisers.</summary>
    private static TemplateMatcher Warped =>
        new(new Dtw(StepPattern.Symmetric(), WarpWindow.Paliwal(12))) { Neighbors = 2 };

    private static Pipeline Lpc =>
        new()
        {
            FrontEnd = new LpcFrontEnd(),
            Distance = FrameDistances.LikelihoodRatio,
            Matcher = Warped,
        };

    /// <summary>Finds a preset by its name, in any case.</summary>
    /// <exception cref="ArgumentException">There is none of that name.</exception>
    public static Preset Named(string name)
    {
        Preset? found = All.FirstOrDefault(preset => preset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        IEnumerable<string> names = All.Select(preset => preset.Name);
        return found
            ?? throw new ArgumentException(
                $"There is no preset named '{name}'. Choose from: {string.Join(", ", names)}."
            );
    }

    private static IEnumerable<Preset> WithEncoders()
    {
        yield return new(
            "default",
            "The phonetic encoder, with templates and HMMs together. The most accurate.",
            new Pipeline()
        );

        var preselecting = new PreselectingMatcher { Preselector = new CodebookPreselector { Candidates = 8 } };
        yield return new(
            "large-vocabulary",
            "The default, on the eight words that their codebooks preselect. For a hundred words or more.",
            new Pipeline { Matcher = preselecting }
        );

        yield return new(
            "first-encoder",
            "The first encoder beside MFCCs, retrained in noise. The default of models in format 1.",
            new Pipeline { FrontEnd = new EncoderFrontEnd() }
        );
    }

    private static IEnumerable<Preset> WithMfccs()
    {
        var mfcc = new Pipeline { FrontEnd = new MfccFrontEnd() };
        yield return new(
            "mfcc-dtw",
            "MFCC templates, cosine distance and DTW.",
            mfcc with
            {
                Matcher = new TemplateMatcher { Neighbors = 2 },
            }
        );

        yield return new(
            "mfcc-hmm",
            "MFCCs and a Gaussian-mixture HMM for each word.",
            mfcc with
            {
                Matcher = new GaussianHmmMatcher(),
            }
        );
    }

    private static IEnumerable<Preset> WithClassicTemplates()
    {
        yield return new(
            "filterbank-dtw",
            "A third-octave FIR filter bank, the absolute norm and DTW (Mwangi 4.4).",
            new Pipeline
            {
                FrontEnd = new FirFilterBank(),
                Distance = FrameDistances.Absolute,
                Matcher = Warped,
            }
        );

        yield return new("lpc-dtw", "LPC, the likelihood ratio and DTW (Mwangi 5.4).", Lpc);

        yield return new(
            "cepstrum-dtw",
            "Liftered LPC cepstra, the cepstral distance and DTW.",
            new Pipeline
            {
                FrontEnd = new LpcCepstrumFrontEnd { Lifter = 12 },
                Distance = FrameDistances.Cepstral,
                Matcher = Warped,
            }
        );

        var search = new GraphSearch
        {
            Steps = StepPattern.Asymmetric(),
            Window = WarpWindow.Paliwal(8),
            Estimator = PathEstimator.Adaptive,
        };
        yield return new(
            "lpc-graph-search",
            "LPC, aligned by ordered graph search (Mwangi 3.4).",
            Lpc with
            {
                Matcher = Warped with { Aligner = search },
            }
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
        yield return new(
            "lpc-vq",
            "An LPC codebook for each word, and no alignment (Mwangi 5.5.5).",
            Lpc with
            {
                Matcher = new CodebookMatcher(),
            }
        );

        yield return new(
            "lpc-split",
            "Templates as indices into one LPC codebook, and DTW by table look-up (Mwangi 5.5.4).",
            Lpc with
            {
                Matcher = new QuantizedTemplateMatcher { Templates = Warped },
            }
        );

        var split = new CodebookMatcher
        {
            Codebook = new() { Size = 48 },
            SharedCodebook = new() { Size = 256 },
        };
        yield return new(
            "lpc-vq-split",
            "Word codebooks as indices into one LPC codebook (Mwangi 5.5.6).",
            Lpc with
            {
                Matcher = split,
            }
        );

        var withVoicing = new ParallelVoicingMatcher { Matcher = split };
        yield return new(
            "lpc-vq-split-vus",
            "The same, with a parallel voicing section (Mwangi 6.4.2).",
            Lpc with
            {
                Matcher = withVoicing,
                Voicing = new FuzzyVoicingClassifier(),
            }
        );

        var twoPasses = new VqDtwMatcher { Quantization = TemplateQuantization.OwnCodebook };
        yield return new(
            "vq-dtw",
            "Word codebooks preselect, and DTW settles the rest (Pan).",
            Lpc with
            {
                Distance = new ClippedRatioDistance(),
                Matcher = twoPasses,
            }
        );

        yield return new(
            "discrete-hmm",
            "LPC symbols and a discrete HMM for each word (Mwangi 2.5.3).",
            Lpc with
            {
                Matcher = new DiscreteHmmMatcher(),
            }
        );
    }
}
