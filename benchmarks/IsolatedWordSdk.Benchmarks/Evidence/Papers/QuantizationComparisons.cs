using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Quantization;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Mwangi's comparisons of codebooks and of voicing stages.</summary>
internal sealed class QuantizationComparisons(WordCorpus corpus)
{
    public void Run()
    {
        CompareDistortion();
        CompareSizes();
        corpus.Compare("Codebook recognisers", CodebookOptions());
        corpus.Compare("Voicing stages", VoicingStages());
    }

    private static IEnumerable<Variant> VoicingStages()
    {
        string[] presets = ["lpc-dtw-paper", "lpc-split-paper", "lpc-vq-paper", "lpc-vq-split-paper"];
        foreach (string preset in presets)
        {
            Pipeline plain = Preset.Named(preset).Pipeline;
            yield return new($"`{preset}`", plain);

            Pipeline voiced = plain with { Voicing = FuzzyVoicingClassifier.Thesis };
            var firstPass = new PreselectingMatcher { Preselector = new VoicingPreselector(), Matcher = plain.Matcher };
            yield return new($"`{preset}`, first pass", voiced with { Matcher = firstPass });

            var parallel = new ParallelVoicingMatcher { Matcher = plain.Matcher };
            yield return new($"`{preset}`, parallel section", voiced with { Matcher = parallel });
        }
    }

    private static IEnumerable<Variant> CodebookOptions()
    {
        yield return new("`lpc-split-paper`", Preset.Named("lpc-split-paper").Pipeline);

        string[] presets = ["lpc-vq-paper", "lpc-vq-split-paper"];
        foreach (string preset in presets)
        {
            Pipeline paper = Preset.Named(preset).Pipeline;
            var sixteen = (CodebookMatcher)paper.Matcher;
            CodebookMatcher eight = sixteen with { Codebook = new() { Size = 8 } };
            CodebookMatcher undivided = sixteen with { DivideByCodewordsUsed = false };
            yield return new($"`{preset}`, 8 codewords", paper with { Matcher = eight });
            yield return new($"`{preset}`, 16 codewords", paper);
            yield return new($"`{preset}`, 16, without equation 5.64c", paper with { Matcher = undivided });
        }

        Pipeline vq = Preset.Named("lpc-vq-paper").Pipeline;
        CodebookMatcher minimax = (CodebookMatcher)vq.Matcher with { Codebook = new() { Minimax = true } };
        yield return new("`lpc-vq-paper`, 16 minimax codewords", vq with { Matcher = minimax });
        yield return new(
            "`lpc-vq-paper`, 16, with the voicing endpointer",
            vq with
            {
                Endpointer = new VoicingEndpointer(),
            }
        );
    }

    private void CompareDistortion()
    {
        IFrontEnd lpc = Preset.Named("lpc-vq-paper").Pipeline.FrontEnd;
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

    /// <summary>Mwangi's equations, with p = 14 values of 32 bits in a codeword.</summary>
    private void CompareSizes()
    {
        const int CodewordBits = 14 * 32;
        Recognizer plain = corpus.Train(Preset.Named("lpc-split-paper").Pipeline, corpus.Known);
        int words = plain.Words.Length;
        int frames = plain.Model.Takes.SelectMany(takes => takes).Sum(take => take.Features.Count);

        Table.Begin("Model sizes", "Preset", "Equation", "Its bytes", "The file's bytes");

        // Sixteen codewords for each word.
        AddRow("lpc-vq-paper", "5.66", bits: words * 16 * CodewordBits);

        // 128 shared codewords, and an index of 7 bits for each frame.
        AddRow("lpc-split-paper", "5.67", bits: 128 * CodewordBits + frames * 7);

        // The same, and 16 such indices for each word.
        AddRow("lpc-vq-split-paper", "5.68", bits: 128 * CodewordBits + words * 16 * 7);

        void AddRow(string preset, string equation, int bits)
        {
            Recognizer recognizer = corpus.Train(Preset.Named(preset).Pipeline, corpus.Known);
            Table.Row($"`{preset}`", equation, bits / 8, recognizer.SavedSize());
        }
    }
}
