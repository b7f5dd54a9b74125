using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>Templates as strings of indices into a codebook, aligned by looking distances up. Thread-safe.</summary>
internal sealed class IndexedTemplates : IWordModels
{
    private readonly Codebook _codebook;
    private readonly int[][][] _templates;
    private readonly NearestTemplates<DistanceTable> _nearest;

    /// <summary><paramref name="templates"/> lie as [word][template][frame].</summary>
    private IndexedTemplates(Codebook codebook, int[][][] templates, IAligner aligner, int neighbors)
    {
        _codebook = codebook;
        _templates = templates;
        var layout = new TemplateLayout(Array.ConvertAll(templates, word => word.Length), neighbors);
        int[][] all = [.. templates.SelectMany(word => word)];
        _nearest = new(layout, aligner.CreateCodewordBank(all), () =>
            new CodewordLaneBank(aligner.WithoutConstraints(), all)
        );
    }

    /// <summary>Turns a take of a word into indices of the codebook.</summary>
    public delegate IEnumerable<int> Quantizer(int word, FeatureSequence take);

    public static IEnumerable<string> FindProblems(TemplateMatcher settings, FeatureFormat format)
    {
        const string Clustered =
            "Quantised templates cannot be clustered. Unset Clusters, or use a TemplateClusterPreselector.";
        IEnumerable<string> problems = settings.FindProblems(format);
        return settings.Clusters is null ? problems : problems.Append(Clustered);
    }

    public static IndexedTemplates Train(
        TemplateMatcher settings,
        TrainingSet takes,
        Codebook codebook,
        Quantizer quantize,
        CancellationToken cancellationToken
    )
    {
        int[][] chosen = settings.Choose(takes, cancellationToken);
        int[][] TemplatesOf(int word) =>
            Array.ConvertAll(chosen[word], take => quantize(word, takes.Takes[word][take]).ToArray());

        return new IndexedTemplates(
            codebook,
            takes.ForEachWord(TemplatesOf),
            settings.Aligner,
            settings.NeighborsFor(takes)
        );
    }

    public static IndexedTemplates Read(
        ModelReader reader,
        TemplateMatcher settings,
        TrainingSet takes,
        Codebook codebook
    )
    {
        int[][] ReadWord(int word)
        {
            int[][] templates = new int[reader.ReadInt(1, settings.MaxTemplates)][];
            for (int i = 0; i < templates.Length; i++)
            {
                templates[i] = reader.ReadIndices(codebook.Count, ModelReaderExtensions.MostFrames);
            }

            return templates;
        }

        int neighbors = reader.ReadInt(1, TemplateMatcher.MostNeighbors);
        return new IndexedTemplates(codebook, takes.ForEachWord(ReadWord), settings.Aligner, neighbors);
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using DistanceTable table = _codebook.Tabulate(test);
        Score(table, wanted, costs);
    }

    /// <summary>Scores from a table of distances that is already at hand.</summary>
    public void Score(DistanceTable table, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Flags templates = _nearest.Layout.TemplatesOf(wanted);
        _nearest.Score(table, templates.Span, costs);
    }

    public void Save(ModelWriter writer)
    {
        writer.Write(_nearest.Layout.Neighbors);
        foreach (int[][] word in _templates)
        {
            writer.Write(word.Length);
            foreach (int[] template in word)
            {
                writer.WriteIndices(template, _codebook.Count);
            }
        }
    }

    public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() =>
        _templates.Select(word => word.Select(template => _codebook.Codewords.Pick(template)));
}
