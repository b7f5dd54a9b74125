using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Evaluation;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The papers' comparisons of codebooks, preselection and voicing stages, and every preset side by side.</summary>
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
        Table.Begin("Presets", "Preset", "Known speakers, %", "New speakers, %", "The paper's, %", "Model, kB", "ms a word");
        foreach (Preset preset in Preset.All)
        {
            WordCorpus.Figures figures = corpus.Measure(preset.Pipeline);
            Table.Row($"`{preset.Name}`", figures.Known, figures.Strangers, Published.GetValueOrDefault(preset.Name, ""), figures.Bytes / 1000.0, $"{figures.Milliseconds:0.00}");
        }
    }

    public void Run()
    {
        CompareDistortion();
        CompareSizes();
        ComparePreselection();
        Pipeline vq = Preset.Named("lpc-vq").Pipeline;
        corpus.Compare("Voicing stages and codebook options",
        [
            .. ((string[])["lpc-dtw", "lpc-split", "lpc-vq", "lpc-vq-split"]).SelectMany(WithVoicing),
            ("`lpc-vq`, divided by the codewords used", vq with { Matcher = new CodebookMatcher { DivideByCodewordsUsed = true } }),
            ("`lpc-vq`, minimax codewords", vq with { Matcher = new CodebookMatcher { Codebook = new() { Minimax = true } } }),
            ("`lpc-vq`, voicing endpointer", vq with { Endpointer = new VoicingEndpointer() }),
        ]);
    }

    private static (string, Pipeline)[] WithVoicing(string preset)
    {
        Pipeline plain = Preset.Named(preset).Pipeline, voiced = plain with { Voicing = new FuzzyVoicingClassifier() };
        return
        [
            ($"`{preset}`", plain),
            ($"`{preset}`, first pass", voiced with { Matcher = new PreselectingMatcher { Preselector = new VoicingPreselector(), Matcher = plain.Matcher } }),
            ($"`{preset}`, parallel section", voiced with { Matcher = new ParallelVoicingMatcher { Matcher = plain.Matcher } }),
        ];
    }

    private void CompareDistortion()
    {
        var frames = FeatureSequence.Join([.. corpus.Known.Enrollment.Select(take => new LpcFrontEnd().Extract(corpus[take]))]);
        Table.Begin($"Distortion of {frames.Count} LPC frames, by the likelihood ratio", "Codewords", "Full search", "Tree search");
        foreach (int size in (int[])[2, 8, 32, 128])
        {
            Table.Row([size, .. Enum.GetValues<CodebookSearch>().Select(search => $"{new CodebookDesign { Size = size, Search = search }.Train(frames, FrameDistances.LikelihoodRatio).MeasureDistortion(frames):0.000}")]);
        }
    }

    /// <summary>Mwangi's equations, with p = 12 values of 32 bits in a codeword.</summary>
    private void CompareSizes()
    {
        Recognizer plain = corpus.Train(Preset.Named("lpc-dtw").Pipeline, corpus.Known);
        (int words, int frames) = (plain.Words.Length, plain.Model.Takes.Sum(takes => takes.Sum(take => take.Features.Count)));
        Table.Begin("Model sizes", "Preset", "Equation", "Its bytes", "The file's bytes");
        foreach ((string preset, string equation, int bits) in new[] { ("lpc-vq", "5.66", words * 16 * 12 * 32), ("lpc-split", "5.67", 128 * 12 * 32 + frames * 7), ("lpc-vq-split", "5.68", 256 * 12 * 32 + words * 48 * 8) })
        {
            using var file = new MemoryStream();
            corpus.Train(Preset.Named(preset).Pipeline, corpus.Known).Save(file);
            Table.Row($"`{preset}`", equation, bits / 8, file.Length);
        }
    }

    private void ComparePreselection()
    {
        Pipeline pan = Preset.Named("vq-dtw").Pipeline;
        var matcher = (VqDtwMatcher)pan.Matcher;
        Table.Begin("Word codebooks before DTW, on known speakers", "Variant", "Accuracy, %", "C1", "E1", "E2", "E3", "γ", "β", "Gain by Pan's (26)", "ms a word");
        WordCorpus.Figures plain = corpus.Measure(pan with { Matcher = matcher.Templates });
        Table.Row("DTW alone", plain.Known, "", "", "", "", "", "", 1.0, $"{plain.Milliseconds:0.00}");
        foreach ((string name, VqDtwMatcher variant) in new[]
        {
            ("Unquantised templates", matcher with { Quantization = TemplateQuantization.None }),
            ("Own codebook", matcher with { Quantization = TemplateQuantization.OwnCodebook }),
            ("All codebooks", matcher with { Quantization = TemplateQuantization.AllCodebooks }),
            ("Always 2 candidates", matcher with { Preselector = new CodebookPreselector { Candidates = 2 } }),
        })
        {
            Recognizer recognizer = corpus.Train(pan with { Matcher = variant }, corpus.Known);
            EvaluationReport report = Evaluator.Evaluate(recognizer, corpus.Known.Test);
            PreselectionReport passes = report.Preselection!;
            double frames = report.Trials.Average(trial => (trial.Result.End - trial.Result.Start).TotalSeconds * 100), dtw = 6.0 / 15 * variant.Templates.MaxTemplates * frames;
            double gain = dtw / (variant.Preselector.Codebook.Size + (1 - passes.Decided.Value) * passes.PassedShare * dtw / (variant.Quantization == TemplateQuantization.None ? 1 : 6));
            Rate[] rates = [report.Accuracy, passes.DecidedRight, passes.DecidedWrong, passes.RuledOut, passes.MatcherWrong, passes.Decided];
            Table.Row([name, .. rates.Select(rate => (object)(100 * rate.Value)), 100 * passes.PassedShare, gain, $"{corpus.Time(recognizer):0.00}"]);
        }
    }
}
