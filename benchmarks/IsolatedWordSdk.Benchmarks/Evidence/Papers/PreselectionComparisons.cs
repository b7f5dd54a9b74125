using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Pan, Soong and Rabiner's experiments with word codebooks before DTW.</summary>
internal sealed class PreselectionComparisons(WordCorpus corpus)
{
    private static readonly int[] Sizes = [4, 8, 16, 32];
    private static readonly double[] Margins = [0.05, 0.075, 0.1, 0.15];

    private static readonly Pipeline Pan = Preset.Named("vq-dtw-paper").Pipeline;
    private static readonly VqDtwMatcher TwoPasses = (VqDtwMatcher)Pan.Matcher;

    public void Run()
    {
        CompareDistances();
        CompareThresholds();
        CompareMethods();
    }

    /// <summary>
    /// Pan's equation (26): the work of DTW alone, over that of the codebooks and the DTW that they leave.
    /// </summary>
    private static double GainByPan(VqDtwMatcher matcher, EvaluationReport report)
    {
        TimeSpan step = ((LpcFrontEnd)Pan.FrontEnd).Framing.Step;
        PreselectionReport passes = report.Preselection!;
        double frames = report.Trials.Average(trial => (trial.Result.End - trial.Result.Start) / step);

        double dtwAlone = 6.0 / 15 * matcher.Templates.MaxTemplates * frames;
        int gainFromTable = matcher.Quantization == TemplateQuantization.None ? 1 : 6;
        double dtwLeft = (1 - passes.Decided.Value) * passes.PassedShare * dtwAlone / gainFromTable;
        return dtwAlone / (matcher.Preselector.Codebook.Size + dtwLeft);
    }

    private static VqDtwMatcher With(int size, double margin) =>
        TwoPasses with
        {
            Preselector = TwoPasses.Preselector with
            {
                Codebook = new() { Size = size },
                MinLead = margin,
                CandidateMargin = margin,
            },
        };

    /// <summary>Table I(b): the codebooks as a whole recogniser.</summary>
    private void CompareDistances()
    {
        Table.Begin("Word codebooks alone", ["Errors, %", .. Sizes.Select(size => $"{size} codewords")]);
        AddRow("No energy", new ClippedRatioDistance { EnergyWeight = 0 });
        AddRow("Energy with a smooth offset", new ClippedRatioDistance());
        AddRow("Energy with a step of 6 dB", new ClippedRatioDistance { EnergyOffset = 6 });

        void AddRow(string name, ClippedRatioDistance distance)
        {
            double ErrorsWith(int size)
            {
                var codebooks = new CodebookMatcher { Codebook = new() { Size = size } };
                return 100 * (1 - Evaluate(Pan with { Distance = distance, Matcher = codebooks }).Accuracy.Value);
            }

            Table.Row([name, .. Sizes.Select(ErrorsWith)]);
        }
    }

    /// <summary>Table III.</summary>
    private void CompareThresholds()
    {
        Table.Begin("Sizes and thresholds", ["Errors and γ, %", .. Margins.Select(margin => $"d₂ = {margin}")]);
        foreach (int size in Sizes)
        {
            string Describe(double margin)
            {
                EvaluationReport report = Evaluate(Pan with { Matcher = With(size, margin) });
                return $"{100 * (1 - report.Accuracy.Value):0.0}, {100 * report.Preselection!.Decided.Value:0}";
            }

            Table.Row([$"{size} codewords", .. Margins.Select(Describe)]);
        }
    }

    private void CompareMethods()
    {
        string[] figures = ["Accuracy, %", "C1", "E1", "E2", "E3", "γ", "β", "Gain by Pan's (26)", "ms a word"];
        Table.Begin("Word codebooks before DTW", ["Variant", .. figures]);

        WordCorpus.Figures plain = corpus.Measure(Pan with { Matcher = TwoPasses.Templates });
        Table.Row("DTW alone", plain.Known, "", "", "", "", "", "", 1.0, $"{plain.Milliseconds:0.00}");

        AddRow("Unquantised templates", TwoPasses with { Quantization = TemplateQuantization.None });
        AddRow("Own codebook", TwoPasses);
        AddRow("All codebooks", TwoPasses with { Quantization = TemplateQuantization.AllCodebooks });
        AddRow("Thresholds from left-out takes", TwoPasses with { Preselector = new() });
        AddRow("Always 2 candidates", TwoPasses with { Preselector = new() { Candidates = 2 } });

        void AddRow(string name, VqDtwMatcher variant)
        {
            Recognizer recognizer = corpus.Train(Pan with { Matcher = variant }, corpus.Known);
            EvaluationReport report = Evaluator.Evaluate(recognizer, corpus.Known.Test);
            PreselectionReport passes = report.Preselection!;
            Table.Row(
                name,
                100 * report.Accuracy.Value,
                100 * passes.DecidedRight.Value,
                100 * passes.DecidedWrong.Value,
                100 * passes.RuledOut.Value,
                100 * passes.MatcherWrong.Value,
                100 * passes.Decided.Value,
                100 * passes.PassedShare,
                GainByPan(variant, report),
                $"{corpus.Time(recognizer):0.00}"
            );
        }
    }

    private EvaluationReport Evaluate(Pipeline pipeline) =>
        Evaluator.Evaluate(corpus.Train(pipeline, corpus.Known), corpus.Known.Test);
}
