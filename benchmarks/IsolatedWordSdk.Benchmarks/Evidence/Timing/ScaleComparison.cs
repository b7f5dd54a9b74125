namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The default's time and memory as the vocabulary grows.</summary>
internal static class ScaleComparison
{
    private const int TestWords = 10;

    /// <summary>A take that is later than any enrolled one.</summary>
    private const int TestTake = 40;

    private static readonly int[] TakeCounts = [3, 30];
    private static readonly int[] WordCounts = [TestWords, 100, 1000];

    public static void Run(string corpora)
    {
        var invented = new InventedWords(Corpora.Read("digits", corpora));
        AudioClip[] tests = [.. Enumerable.Range(0, TestWords).Select(word => invented.Say(word, TestTake))];

        Table.Begin(
            "Growth",
            "Words",
            "Takes",
            "Train, s",
            "Load, s",
            "Disk, MB",
            "Memory, MB",
            "ms a clip",
            "× ten words"
        );
        foreach (int takes in TakeCounts)
        {
            Action? withTen = null;
            foreach (int words in WordCounts)
            {
                using var file = new MemoryStream();
                double training = Train(invented, words, takes, file);
                var loaded = LoadedModel.From(file);
                void RecognizeAll() => Array.ForEach(tests, test => loaded.Recognizer.Recognize(test));
                withTen ??= RecognizeAll;
                double[] times = Clock.WarmedInTurns(RecognizeAll, withTen);

                object[] costs =
                [
                    training / 1000,
                    $"{loaded.Milliseconds / 1000:0.00}",
                    file.Length / 1e6,
                    loaded.Megabytes,
                ];
                Table.Row([words, takes, .. costs, $"{times[0] / tests.Length:0.00}", times[0] / times[1]]);
            }
        }
    }

    /// <summary>Builds and saves a model, and returns the milliseconds that this took.</summary>
    private static double Train(InventedWords invented, int words, int takes, Stream file)
    {
        var builder = new RecognizerBuilder();
        for (int take = 0; take < takes; take++)
        {
            for (int word = 0; word < words; word++)
            {
                builder.Enroll($"w{word}", invented.Say(word, take));
            }
        }

        return Clock.Milliseconds(() => builder.Build().Save(file), rounds: 1);
    }
}
