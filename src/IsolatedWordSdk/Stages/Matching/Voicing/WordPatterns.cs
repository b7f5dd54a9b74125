using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Matching;

/// <summary>The voicing patterns that each word has been heard with. Thread-safe.</summary>
internal sealed class WordPatterns(RegionClasses[][] patterns) : IWordFilter
{
    private const string LacksVoicing =
        "A voicing stage needs each word's voicing pattern. Call UseVoicing, or set \"voicing\" in the pipeline.";

    private static int PatternCount => RegionClasses.All.Length;

    public static IEnumerable<string> FindProblems(FeatureFormat format) => format.HasVoicing ? [] : [LacksVoicing];

    public static WordVoicing[] VoicingOf(IEnumerable<FeatureSequence> takes)
    {
        WordVoicing[] all = [.. takes.SelectMany(take => take.Voicing)];
        return all.Length > 0 ? all : throw new InvalidOperationException(LacksVoicing);
    }

    public static WordPatterns Train(TrainingSet takes)
    {
        RegionClasses[] PatternsOf(int word) =>
            [.. VoicingOf(takes.Takes[word]).Select(voicing => voicing.Classes).Distinct()];

        return new WordPatterns(takes.ForEachWord(PatternsOf));
    }

    public static WordPatterns Read(ModelReader reader, TrainingSet takes)
    {
        RegionClasses[] ReadWord(int word) =>
            Array.ConvertAll(reader.ReadIndices(PatternCount, PatternCount), index => RegionClasses.All[index]);

        return new WordPatterns(takes.ForEachWord(ReadWord));
    }

    public RegionClasses[] Of(int word) => patterns[word];

    public void Narrow(FeatureSequence test, Span<bool> wanted)
    {
        if (test.Voicing is not [var heard, ..])
        {
            return;
        }

        for (int word = 0; word < wanted.Length; word++)
        {
            wanted[word] &= patterns[word].Contains(heard.Classes);
        }
    }

    public void Save(ModelWriter writer)
    {
        foreach (RegionClasses[] own in patterns)
        {
            writer.WriteIndices(Array.ConvertAll(own, classes => RegionClasses.All.IndexOf(classes)), PatternCount);
        }
    }
}
