namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Every preset side by side, on the digits.</summary>
internal static class PresetComparison
{
    /// <summary>What each paper reports for new speakers, on its own vocabulary.</summary>
    private static readonly Dictionary<string, string> Published = new()
    {
        ["filterbank-dtw"] = "82.0",
        ["lpc-dtw"] = "89.3",
        ["trace-segmentation"] = "72.1",
        ["individual-trace-segmentation"] = "80.3",
        ["vq-dtw"] = "96.5",
        ["lpc-vq"] = "94.0",
        ["lpc-split"] = "83.1",
        ["lpc-vq-split"] = "92.6",
        ["lpc-vq-split-vus"] = "95.3",
    };

    public static void Run(WordCorpus corpus)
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
}
