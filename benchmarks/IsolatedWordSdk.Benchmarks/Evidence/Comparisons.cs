namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The <c>compare</c> command, which prints the tables of the manual from real speech.</summary>
internal static class Comparisons
{
    private static readonly OrderedDictionary<string, Action<string>> Topics = new()
    {
        ["classic"] = corpora => new ClassicComparisons(Digits(corpora)).Run(),
        ["robustness"] = RobustnessComparison.Run,
        ["reliability"] = ReliabilityComparison.Run,
        ["adaptation"] = AdaptationComparison.Run,
        ["presets"] = corpora => new QuantizationComparisons(Digits(corpora)).ComparePresets(),
        ["vq"] = corpora => new QuantizationComparisons(Digits(corpora)).Run(),
        ["connected"] = ConnectedComparisons.Run,
        ["footprint"] = ScaleComparison.RunSmall,
        ["scale"] = ScaleComparison.Run,
        ["voicing"] = corpora => VoicingComparison.Run(Path.Combine(corpora, "phones", "index.csv")),
    };

    public static int Run(string[] args)
    {
        if (args is not [string corpora, .. string[] topics] || !Directory.Exists(corpora) || !topics.All(Topics.ContainsKey))
        {
            Console.Error.WriteLine($"Usage: compare CORPORA [{string.Join("] [", Topics.Keys)}]. data/README.md describes the folder of corpora.");
            return 2;
        }

        foreach (string topic in topics.Length > 0 ? topics : [.. Topics.Keys])
        {
            Topics[topic](corpora);
        }

        return 0;
    }

    private static WordCorpus Digits(string corpora) => new(Path.Combine(corpora, "digits", "index.csv"));
}
