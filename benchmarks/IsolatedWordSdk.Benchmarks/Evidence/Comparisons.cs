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
        ["wideband"] = corpora => new WidebandComparison(corpora).Run(),
        ["vq"] = corpora => new QuantizationComparisons(Digits(corpora)).Run(),
        ["connected"] = ConnectedComparisons.Run,
        ["footprint"] = FootprintComparison.Run,
        ["scale"] = ScaleComparison.Run,
        ["spelled"] = SpelledComparison.Run,
        ["voicing"] = VoicingComparison.Run,
    };

    public static int Run(string[] args)
    {
        if (args is not [string corpora, .. string[] topics] || !Directory.Exists(corpora))
        {
            return ShowUsage();
        }

        if (!topics.All(Topics.ContainsKey))
        {
            return ShowUsage();
        }

        string[] chosen = topics.Length > 0 ? topics : [.. Topics.Keys];
        foreach (string topic in chosen)
        {
            Topics[topic](corpora);
        }

        return 0;
    }

    private static int ShowUsage()
    {
        string topics = string.Join(' ', Topics.Keys.Select(topic => $"[{topic}]"));
        Console.Error.WriteLine($"Usage: compare CORPORA {topics}. data/README.md describes the folder of corpora.");
        return 2;
    }

    private static WordCorpus Digits(string corpora) => new(Corpora.Read("digits", corpora));
}
