using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Cabral and Tattersall's tables 2 and 3, on the commands.</summary>
internal static class TraceComparisons
{
    private static readonly int[] SegmentCounts = [10, 20, 40, 100, 200];
    private static readonly int[] NeighborCounts = [1, 2, 3, 5, 10];

    private static readonly Pipeline Paper = Preset.Named("trace-segmentation-paper").Pipeline;
    private static readonly TraceSegmentation Trace = (TraceSegmentation)Paper.FrontEnd;
    private static readonly FixedLengthMatcher Nearest = (FixedLengthMatcher)Paper.Matcher;

    public static void Run(WordCorpus corpus)
    {
        TraceSegmentation individual = Trace with { Individual = true };
        Table.Begin("Segments of a trace", ["Right, %", .. SegmentCounts.Select(count => $"{count} segments")]);
        AddRow(
            "Trace segmentation",
            SegmentCounts.Select(count => Paper with { FrontEnd = Trace with { Segments = count } })
        );
        AddRow(
            "Individual",
            SegmentCounts.Select(count => Paper with { FrontEnd = individual with { Segments = count } })
        );

        var linear = new LinearTimeNormalization { Source = Trace.Source, Frames = Trace.Segments + 1 };
        Table.Begin("Neighbours of a trace", ["Right, %", .. NeighborCounts.Select(k => $"k = {k}")]);
        AddRow("Trace segmentation", NeighborCounts.Select(k => Unwarped(Trace, k)));
        AddRow("Individual", NeighborCounts.Select(k => Unwarped(individual, k)));
        AddRow("Linear stretching", NeighborCounts.Select(k => Unwarped(linear, k)));
        AddRow("DTW, at a step of 5 ms", NeighborCounts.Select(Warped));

        void AddRow(string name, IEnumerable<Pipeline> pipelines) =>
            Table.Row([name, .. pipelines.Select(corpus.Commands.BestWordRight)]);
    }

    private static Pipeline Unwarped(IFrontEnd frontEnd, int neighbors) =>
        Paper with
        {
            FrontEnd = frontEnd,
            Matcher = Nearest with { Neighbors = neighbors },
        };

    /// <summary>Section 4 finds a step of 5 ms enough, and it takes a twenty-fifth of the time.</summary>
    private static Pipeline Warped(int neighbors)
    {
        var cepstra = (MfccFrontEnd)Trace.Source;
        return Paper with
        {
            FrontEnd = cepstra with { Framing = cepstra.Framing with { Step = TimeSpan.FromMilliseconds(5) } },
            Matcher = new TemplateMatcher
            {
                Neighbors = neighbors,
                MaxTemplates = Nearest.MaxTemplates,
                Selection = TemplateSelection.ModifiedKMeans,
            },
        };
    }
}
