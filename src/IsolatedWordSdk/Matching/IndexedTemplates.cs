using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>Templates as strings of indices into a codebook, aligned by looking distances up. Thread-safe.</summary>
internal sealed class IndexedTemplates : IStoredModels
{
    private const int MostFrames = 8192;

    private readonly Codebook _codebook;
    private readonly int[][][] _templates;
    private readonly int _neighbors;
    private readonly NearestTemplates _nearest;

    private IndexedTemplates(Codebook codebook, int[][][] templates, IAligner aligner, int neighbors)
    {
        (_codebook, _templates, _neighbors) = (codebook, templates, neighbors);
        int[][] all = [.. templates.SelectMany(word => word)];
        _nearest = new NearestTemplates(Array.ConvertAll(templates, word => word.Length), neighbors, aligner, chosen => new TableBank(chosen, all));
    }

    public static IEnumerable<string> FindProblems(TemplateMatcher settings, FeatureFormat format) =>
        settings.FindProblems(format).Concat(settings.Clusters is null ? [] : ["Quantised templates cannot be clustered. Unset Clusters, or use a TemplateClusterPreselector."]);

    /// <summary><paramref name="quantize"/> turns a take of a word into indices of <paramref name="codebook"/>.</summary>
    public static IndexedTemplates Train(TemplateMatcher settings, TrainingSet takes, Codebook codebook, Func<int, FeatureSequence, IEnumerable<int>> quantize, CancellationToken cancellationToken) =>
        new(codebook, [.. settings.Choose(takes, cancellationToken).Select((chosen, word) => Array.ConvertAll(chosen, i => quantize(word, takes.Takes[word][i]).ToArray()))], settings.Aligner, settings.NeighborsFor(takes));

    public static IndexedTemplates Read(ModelReader reader, TemplateMatcher settings, int words, Codebook codebook)
    {
        int neighbors = reader.ReadInt(1, 100);
        int[][][] templates = [.. Enumerable.Range(0, words).Select(_ => Enumerable.Range(0, reader.ReadInt(1, settings.MaxTemplates)).Select(_ => reader.ReadIndices(codebook.Count, MostFrames)).ToArray())];
        return new IndexedTemplates(codebook, templates, settings.Aligner, neighbors);
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Scratch table = _codebook.Tabulate(test);
        Score(table.Memory, wanted, costs);
    }

    /// <summary>Scores from a table of distances that is already at hand.</summary>
    public void Score(ReadOnlyMemory<float> table, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Flags templates = _nearest.TemplatesOf(wanted);
        _nearest.Score(new FeatureSequence(new FeatureFormat(_codebook.Slots), table), templates.Span, costs);
    }

    public void Write(ModelWriter writer)
    {
        writer.Write(_neighbors);
        foreach (int[][] word in _templates)
        {
            writer.Write(word.Length);
            Array.ForEach(word, template => writer.WriteIndices(template, _codebook.Count));
        }
    }

    public FeatureSequence[][] Recall() => Array.ConvertAll(_templates, word => Array.ConvertAll(word, template => _codebook.Codewords.Pick(template)));
}
