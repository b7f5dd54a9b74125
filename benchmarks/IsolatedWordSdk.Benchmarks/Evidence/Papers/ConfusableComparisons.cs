using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Mwangi's chapter 3, on words that rhyme and words that do not, with one template by the other speaker.</summary>
internal sealed class ConfusableComparisons
{
    private static readonly int[] Radii = [1, 2, 4, 6, 8, 12];

    /// <summary>3.2.3 has Itakura's distance, and the nearest template.</summary>
    private static readonly Pipeline Lpc = Preset.Named("lpc-dtw-paper").Pipeline with
    {
        Distance = FrameDistances.Itakura,
        Matcher = (TemplateMatcher)Preset.Named("lpc-dtw-paper").Pipeline.Matcher with { Neighbors = 1 },
    };

    private readonly Line[][][] _confusable;
    private readonly Line[][][] _dissimilar;

    public ConfusableComparisons(string corpora)
    {
        Line[] words = Rhymes.CutOutWords(corpora);
        _confusable = Rhymes.Confusable(words);
        _dissimilar = Rhymes.Dissimilar(words);
    }

    public void Run()
    {
        var discriminative = new DiscriminativeMatcher { Matcher = Lpc.Matcher };
        Variant[] others =
        [
            new("P = 1, symmetric, discriminative references", Lpc with { Matcher = discriminative }),
            new("The default preset", new Pipeline()),
        ];
        Table.Begin("Confusable and dissimilar words", "Variant", "Six rhymes, %", "Six dissimilar words, %");
        foreach ((string name, Pipeline pipeline) in DtwForms.List(Lpc).Concat(others))
        {
            Table.Row(name, Measure(pipeline, _confusable), Measure(pipeline, _dissimilar));
        }

        Table.Begin("The width of the window", ["Rhymes and dissimilar words, %", .. Radii.Select(r => $"r = {r}")]);
        AddSweep("Sakoe and Chiba", DtwForms.SakoeChiba);
        AddSweep("Paliwal", DtwForms.Paliwal);
        AddSweep("Myers", DtwForms.Myers);
    }

    /// <summary>Each speaker's sets are enrolled, and the same words by the other speaker are tested.</summary>
    private static double Measure(Pipeline pipeline, Line[][][] speakers)
    {
        IEnumerable<bool> Try(Line[] enrolled, Line[] tested)
        {
            RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(pipeline);
            Array.ForEach(enrolled, take => builder.Enroll(take["word"], take.Clip));
            Recognizer recognizer = builder.Build();
            return tested.Select(take => recognizer.Recognize(take.Clip).BestWord() == take["word"]);
        }

        var pairs = speakers[0].Zip(speakers[1]).Concat(speakers[1].Zip(speakers[0]));
        return pairs.SelectMany(pair => Try(pair.First, pair.Second)).Percent(isRight => isRight);
    }

    private void AddSweep(string name, Func<Pipeline, int, Pipeline> form)
    {
        string Describe(int radius)
        {
            Pipeline pipeline = form(Lpc, radius);
            return $"{Measure(pipeline, _confusable):0}, {Measure(pipeline, _dissimilar):0}";
        }

        Table.Row([name, .. Radii.Select(Describe)]);
    }
}
