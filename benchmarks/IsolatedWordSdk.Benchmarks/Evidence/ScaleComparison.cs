using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Time and memory as the vocabulary grows.</summary>
internal static class ScaleComparison
{
    private const int TestWords = 10;

    /// <summary>A take that is later than any enrolled one.</summary>
    private const int TestTake = 40;

    private static readonly Pipeline Preselecting = Preset.Named("large-vocabulary").Pipeline;
    private static readonly int[] TakeCounts = [3, 30];
    private static readonly int[] WordCounts = [10, 100, 1000];

    public static void Run(string corpora)
    {
        MeasureGrowth(new InventedWords(Corpora.Read("digits", corpora)));
    }

    private static void MeasureGrowth(InventedWords invented)
    {
        string[] costs = ["Train, s", "Load, s", "Disk, MB", "Memory, MB"];
        string[] searches = ["Preselected, ms", "Full search, ms", "Templates alone, ms", "With abandoning, ms"];
        Table.Begin("Growth", ["Words", "Takes", .. costs, .. searches]);
        foreach (int takes in TakeCounts)
        {
            foreach (int words in WordCounts)
            {
                MeasureSize(invented, words, takes);
            }
        }
    }

    private static void MeasureSize(InventedWords invented, int words, int takes)
    {
        RecognizerBuilder builder = new RecognizerBuilder().UsePipeline(Preselecting);
        for (int take = 0; take < takes; take++)
        {
            for (int word = 0; word < words; word++)
            {
                builder.Enroll($"w{word}", invented.Say(word, take));
            }
        }

        using var file = new MemoryStream();
        double training = Clock.Milliseconds(() => builder.Build().Save(file), rounds: 1);
        var loaded = LoadedModel.From(file);

        AudioClip[] tests = [.. Enumerable.Range(0, TestWords).Select(word => invented.Say(word, TestTake))];
        IEnumerable<string> times = Searches(loaded.Recognizer)
            .Select(search => $"{Time(loaded.Recognizer, search, tests):0.00}");
        object[] costs =
        [
            $"{training / 1000:0.00}",
            $"{loaded.Milliseconds / 1000:0.000}",
            file.Length / 1e6,
            loaded.Megabytes,
        ];
        Table.Row([words, takes, .. costs, .. times]);
    }

    /// <summary>The ways to search a model, in the order of the table's columns.</summary>
    private static IWordModels[] Searches(Recognizer recognizer)
    {
        var preselected = (PreselectingMatcher.Models)recognizer.Model.Scorer.Models;
        var full = (FusedMatcher.Models)preselected.Inner;

        var features = recognizer.Model.Takes.Select(own => own.Select(take => take.Features));
        var templates = (TemplateMatcher)new FusedMatcher().First;
        TemplateMatcher abandoning = templates with { BestWords = 5 };
        return
        [
            preselected,
            full,
            full.First,
            abandoning.Train(new TrainingSet(features, recognizer.Pipeline.Distance)),
        ];
    }

    /// <summary>Milliseconds for one recognition, with <paramref name="search"/> in place of the model's own.</summary>
    private static double Time(Recognizer recognizer, IWordModels search, AudioClip[] tests)
    {
        var scorer = recognizer.Model.Scorer with { Models = search };
        var variant = new Recognizer(recognizer.Model with { Scorer = scorer });
        return Clock.Milliseconds(Round) / tests.Length;

        void Round()
        {
            foreach (AudioClip test in tests)
            {
                variant.Recognize(test);
            }
        }
    }
}
