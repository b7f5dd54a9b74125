using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Matching;

/// <summary>The voicing patterns that each word has been heard with, by their codes. Thread-safe.</summary>
internal sealed class WordPatterns(int[][] codes) : IStoredFilter
{
    public int[][] Codes => codes;

    public static IEnumerable<string> FindProblems(FeatureFormat format) => format.HasVoicing
        ? []
        : ["A voicing stage needs each word's voicing pattern. Call UseVoicing, or set \"voicing\" in the pipeline."];

    /// <summary>The encoded patterns of a word's takes. A take that a compact model recalled may carry several.</summary>
    public static float[][] PatternsOf(IEnumerable<FeatureSequence> takes) =>
        takes.SelectMany(take => take.Voicing.ToArray().Chunk(VoicingPattern.EncodedLength)).ToArray() is { Length: > 0 } patterns
            ? patterns
            : throw new InvalidOperationException(FindProblems(default).First());

    public static WordPatterns Train(TrainingSet takes) => new([.. takes.Takes.Select(word => PatternsOf(word).Select(CodeOf).Distinct().ToArray())]);

    public static WordPatterns Read(ModelReader reader, int words) => new([.. Enumerable.Range(0, words).Select(_ => reader.ReadIndices(VoicingPattern.Codes, VoicingPattern.Codes))]);

    public void Narrow(FeatureSequence test, Span<bool> wanted)
    {
        for (int word = 0; word < wanted.Length && !test.Voicing.IsEmpty; word++)
        {
            wanted[word] &= codes[word].Contains((int)test.Voicing.Span[0]);
        }
    }

    public void Write(ModelWriter writer) => Array.ForEach(codes, own => writer.WriteIndices(own, VoicingPattern.Codes));

    private static int CodeOf(float[] pattern) => Math.Clamp((int)pattern[0], 0, VoicingPattern.Codes - 1);
}
