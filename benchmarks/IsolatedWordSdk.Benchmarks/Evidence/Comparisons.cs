namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>The commands that measure the manual's tables, topic by topic.</summary>
internal static class Comparisons
{
    /// <summary>The command that prints them.</summary>
    public const string Print = "compare";

    /// <summary>The command that also puts each in its place in the manual.</summary>
    public const string Write = "manual";

    private static readonly OrderedDictionary<string, Action<string>> Topics = new()
    {
        ["accuracy"] = AccuracyComparison.Run,
        ["rejection"] = RejectionComparison.Run,
        ["listening"] = ListeningComparison.Run,
        ["sentences"] = SentenceComparison.Run,
        ["robustness"] = RobustnessComparison.Run,
        ["reliability"] = ReliabilityComparison.Run,
        ["adaptation"] = AdaptationComparison.Run,
        ["typed"] = TypedComparison.Run,
        ["tool"] = ToolComparison.Run,
        ["live"] = LiveComparison.Run,
        ["grammars"] = GrammarComparison.Run,
        ["kernels"] = KernelComparison.Run,
        ["footprint"] = FootprintComparison.Run,
        ["scale"] = ScaleComparison.Run,
        ["presets"] = corpora => PresetComparison.Run(new WordCorpus(corpora)),
        ["wideband"] = corpora => new WidebandComparison(corpora).Run(),
        ["connected"] = ConnectedComparisons.Run,
        ["confusable"] = corpora => new ConfusableComparisons(corpora).Run(),
        ["classic"] = corpora => new ClassicComparisons(new WordCorpus(corpora)).Run(),
        ["traces"] = corpora => TraceComparisons.Run(new WordCorpus(corpora)),
        ["vq"] = corpora => new QuantizationComparisons(new WordCorpus(corpora)).Run(),
        ["preselection"] = corpora => new PreselectionComparisons(new WordCorpus(corpora)).Run(),
        ["voicing"] = VoicingComparison.Run,
    };

    public static int Run(string command, string[] args)
    {
        if (args is not [string corpora, .. string[] topics] || !Directory.Exists(corpora))
        {
            return ShowUsage(command);
        }

        if (!topics.All(Topics.ContainsKey))
        {
            return ShowUsage(command);
        }

        var manual = new Manual();
        string[] chosen = topics.Length > 0 ? topics : [.. Topics.Keys];
        foreach (string topic in chosen)
        {
            Topics[topic](Path.GetFullPath(corpora));
            MeasuredTable[] tables = Table.TakeAll();
            if (command == Write)
            {
                Array.ForEach(tables, manual.Replace);
            }
        }

        bool wroteAll = command == Write && topics.Length == 0;
        string[] stale = wroteAll ? [.. manual.ListUnwritten()] : [];
        foreach (string title in stale)
        {
            Console.Error.WriteLine(
                $"Nothing measures the manual's table '{title}'. Add a topic for it, or remove it."
            );
        }

        return stale.Length == 0 ? 0 : 1;
    }

    private static int ShowUsage(string command)
    {
        string topics = string.Join(' ', Topics.Keys.Select(topic => $"[{topic}]"));
        Console.Error.WriteLine($"Usage: {command} CORPORA {topics}. data/README.md describes the folder of corpora.");
        return 2;
    }
}
