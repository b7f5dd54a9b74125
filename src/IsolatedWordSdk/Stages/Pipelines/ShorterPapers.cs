using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Pipelines;

/// <summary>The recognisers of Pan, Cabral and Webster, with their settings. Each comment names its section.</summary>
internal static class ShorterPapers
{
    /// <summary>Pan, Soong and Rabiner's method 2.</summary>
    public static Pipeline Pan
    {
        get
        {
            // The paper does not give its analysis. The memory in V.A implies the order. The frames are those that
            // Bell Laboratories usually had with that order.
            var framing = new Framing
            {
                Length = TimeSpan.FromMilliseconds(45),
                Step = TimeSpan.FromMilliseconds(15),
                PreEmphasis = 0.95,
            };

            // V.A, and d₃ = d₂ from IV.B.
            var preselector = new CodebookPreselector
            {
                Codebook = new() { Size = 16 },
                MaxDistortion = 2.4,
                MinLead = 0.075,
                CandidateMargin = 0.075,
            };

            // II.A. Equation 21 counts a third of the grid, which is Itakura's parallelogram.
            var templates = new TemplateMatcher(new Dtw(StepPattern.Itakura, WarpWindow.Parallelogram))
            {
                MaxTemplates = 12,
                Neighbors = 2,
                Selection = TemplateSelection.ModifiedKMeans,
            };

            return new Pipeline
            {
                // III.A: a telephone line.
                SampleRate = 8000,
                FrontEnd = new LpcFrontEnd { Order = 8, Framing = framing },

                // II.B, and the smooth offset of IV.A.
                Distance = new ClippedRatioDistance
                {
                    Clip = 2.5,
                    EnergyWeight = 0.1,
                    EnergyTolerance = 6,
                    EnergyOffset = 0,
                    EnergyCap = 20,
                },
                Matcher = new VqDtwMatcher
                {
                    Preselector = preselector,
                    Templates = templates,
                    Quantization = TemplateQuantization.OwnCodebook,
                },
            };
        }
    }

    /// <summary>Webster's analysis of 11.1. The report has no recogniser, so the matcher is Mwangi's.</summary>
    public static Pipeline Webster
    {
        get
        {
            var framing = new Framing
            {
                Length = TimeSpan.FromMilliseconds(30),
                Step = TimeSpan.FromMilliseconds(20),
                PreEmphasis = 0.95,
            };
            return new Pipeline
            {
                SampleRate = 16_000,
                FrontEnd = new LpcCepstrumFrontEnd { Analysis = new() { Framing = framing } },
                Distance = FrameDistances.Cepstral,
                Matcher = Mwangi.Templates,
            };
        }
    }

    /// <summary>Cabral and Tattersall's, with a trace for the whole frame or for each coefficient.</summary>
    public static Pipeline Cabral(bool individual)
    {
        // 3: eight plain cepstra every millisecond.
        var cepstra = new MfccFrontEnd
        {
            Framing = new() { Step = TimeSpan.FromMilliseconds(1) },
            Coefficients = 8,
            Lifter = 0,
            MeanRemoval = 0,
            DeltaWeight = 0,
            EnergyWeight = 0,
        };
        return new Pipeline
        {
            SampleRate = 20_000,

            // 5: the best number of segments in table 2, ten templates, and each method's best k in table 3.
            FrontEnd = new TraceSegmentation
            {
                Source = cepstra,
                Segments = 20,
                Individual = individual,
            },
            Distance = FrameDistances.Euclidean,
            Matcher = new FixedLengthMatcher { MaxTemplates = 10, Neighbors = individual ? 3 : 2 },
            AdaptToNoise = false,
        };
    }
}
