using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>
/// The papers' comparisons of codebooks, preselection and voicing stages, and every preset side by side.
/// </summary>
internal sealed class QuantizationComparisons(WordCorpus corpus)
{
    /// <summary>What each paper reports for new speakers, on its own vocabulary.</summary>
    private static readonly Dictionary<string, string> Published = new()
    {
        ["filterbank-dtw"] = "82.0",
        ["lpc-dtw"] = "89.3",
        ["trace-segmentation"] = "72.1",
        ["individual-trace-segmentation"] = "77.3",
        ["lpc-vq"] = "94.0",
        ["lpc-split"] = "83.1",
        ["lpc-vq-split"] = "92.6",
        ["lpc-vq-split-vus"] = "95.3",
    };

    public void ComparePresets()
    {
        Table.Begin(
            "Presets",
            "Preset",
            "Known voices, %",
            "An unheard voice, %",
            "The paper's, %",
            "Model, kB",
            "ms a word"
        );
        foreach (Preset preset in Preset.All)
        {
            WordCorpus.Figures figures = corpus.Measure(preset.Pipeline);
            string published = Published.GetValueOrDefault(preset.Name, "");
            double kilobytes = figures.Bytes / 1000.0;
            Table.Row(
                $"`{preset.Name}`",
                figures.Known,
                figures.Strangers,
                published,
                kilobytes,
                $"{figures.Milliseconds:0.00}"
            );
        }
    }

    public void Run()
    {
        CompareDistortion();
        CompareSizes();
        ComparePreselection();
        corpus.Compare("Voicing stages and codebook options", [.. VoicingStages(), .. CodebookOptions()]);
    }

    private static IEnumerable<Variant> VoicingStages()
    {
        string[] presets = ["lpc-dtw", "lpc-split", "lpc-vq", "lpc-vq-split"];
        foreach (string preset in presets)
        {
            Pipeline plain = Preset.Named($"{preset}-paper").Pipeline;
            yield return new($"`{preset}`", plain);

            Pipeline voiced = plain with { Voicing = new FuzzyVoicingClassifier() };
            var firstPass = new PreselectingMatcher { Preselector = new VoicingPreselector(), Matcher = plain.Matcher };
            yield return new($"`{preset}`, first pass", voiced with { Matcher = firstPass });

            var parallel = new ParallelVoicingMatcher { Matcher = plain.Matcher };
            yield return new($"`{preset}`, parallel section", voiced with { Matcher = parallel });
        }
    }

    private static IEnumerable<Variant> CodebookOptions()
    {
        Pipeline vq = Preset.Named("lpc-vq-paper").Pipeline;
        var divided = new CodebookMatcher { DivideByCodewordsUsed = true };
        var minimax = new CodebookMatcher { Codebook = new() { Minimax = true } };
        return
        [
            new("`lpc-vq`, divided by the codewords used", vq with { Matcher = divided }),
            new("`lpc-vq`, minimax codewords", vq with { Matcher = minimax }),
            new("`lpc-vq`, voicing endpointer", vq with { Endpointer = new VoicingEndpointer() }),
        ];
    }

    /// <summary>
    /// Pan's equation (26): the work of DTW alone, over that of the codebooks and the DTW that they leave.
    /// </summary>
    private static double GainByPan(VqDtwMatcher matcher, EvaluationReport report)
    {
        const double FramesPerSecond = 100;
        PreselectionReport passes = report.Preselection!;
        double frames = report.Trials.Average(trial =>
            (trial.Result.End - trial.Result.Start).TotalSeconds * FramesPerSecond
        );

        double dtwAlone = 6.0 / 15 * matcher.Templates.MaxTemplates * frames;
        int gainFromTable = matcher.Quantization == TemplateQuantization.None ? 1 : 6;
        double dtwLeft = (1 - passes.Decided.Value) * passes.PassedShare * dtwAlone / gainFromTable;
        return dtwAlone / (matcher.Preselector.Codebook.Size + dtwLeft);
    }

    private void CompareDistortion()
    {
        var lpc = new LpcFrontEnd();
        var frames = FeatureSequence.Join([.. corpus.Known.Enrollment.Select(take => lpc.Extract(corpus[take]))]);

        Table.Begin("Distortion of LPC frames, by the likelihood ratio", "Codewords", "Full search", "Tree search");
        int[] sizes = [2, 8, 32, 128];
        foreach (int size in sizes)
        {
            Table.Row(size, Distortion(size, CodebookSearch.Full), Distortion(size, CodebookSearch.Tree));
        }

        string Distortion(int size, CodebookSearch search)
        {
            var design = new CodebookDesign { Size = size, Search = search };
            Codebook codebook = design.Train(frames, FrameDistances.LikelihoodRatio);
            return $"{codebook.MeasureDistortion(frames):0.000}";
        }
    }

    /// <summary>Mwangi's equations, with p = 12 values of 32 bits in a codeword.</summary>
    private void CompareSizes()
    {
        const int CodewordBits = 12 * 32;
        Recognizer plain = corpus.Train(Preset.Named("lpc-dtw-paper").Pipeline, corpus.Known);
        int words = plain.Words.Length;
        int frames = plain.Model.Takes.SelectMany(takes => takes).Sum(take => take.Features.Count);

        Table.Begin("Model sizes", "Preset", "Equation", "Its bytes", "The file's bytes");

        // Sixteen codewords for each word.
        AddRow("lpc-vq", "5.66", bits: words * 16 * CodewordBits);

        // 128 shared codewords, and an index of 7 bits for each frame.
        AddRow("lpc-split", "5.67", bits: 128 * CodewordBits + frames * 7);

        // 256 shared codewords, and 48 indices of 8 bits for each word.
        AddRow("lpc-vq-split", "5.68", bits: 256 * CodewordBits + words * 48 * 8);

        void AddRow(string preset, string equation, int bits)
        {
            Recognizer recognizer = corpus.Train(Preset.Named($"{preset}-paper").Pipeline, corpus.Known);
            Table.Row($"`{preset}`", equation, bits / 8, recognizer.SavedSize());
        }
    }

    private void ComparePreselection()
    {
        Pipeline pan = Preset.Named("vq-dtw-paper").Pipeline;
        var matcher = (VqDtwMatcher)pan.Matcher;
        string[] figures = ["Accuracy, %", "C1", "E1", "E2", "E3", "γ", "β", "Gain by Pan's (26)", "ms a word"];
        Table.Begin("Word codebooks before DTW, on known voices", ["Variant", .. figures]);

        WordCorpus.Figures plain = corpus.Measure(pan with { Matcher = matcher.Templates });
        Table.Row("DTW alone", plain.Known, "", "", "", "", "", "", 1.0, $"{plain.Milliseconds:0.00}");

        AddRow("Unquantised templates", matcher with { Quantization = TemplateQuantization.None });
        AddRow("Own codebook", matcher with { Quantization = TemplateQuantization.OwnCodebook });
        AddRow("All codebooks", matcher with { Quantization = TemplateQuantization.AllCodebooks });
        AddRow("Always 2 candidates", matcher with { Preselector = new CodebookPreselector { Candidates = 2 } });

        void AddRow(string name, VqDtwMatcher variant)
        {
            Recognizer recognizer = corpus.Train(pan with { Matcher = variant }, corpus.Known);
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
}
