using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>The templates of a <see cref="TemplateMatcher"/>: for each word, which of its takes were chosen.</summary>
internal sealed class TemplateModels : IStoredModels
{
    private readonly TrainingSet _takes;
    private readonly int[][] _chosen;
    private readonly TemplateMatcher _settings;
    private readonly NearestTemplates _nearest;
    private readonly TemplateClusters? _clusters;

    public TemplateModels(TemplateMatcher settings, TrainingSet takes, int[][] chosen, Func<FeatureSequence[], int, TemplateClusters> cluster)
    {
        (_takes, _chosen, _settings) = (takes, chosen, settings);
        FeatureSequence[] templates = [.. chosen.SelectMany((indices, word) => indices.Select(i => takes.Takes[word][i]))];
        _nearest = new NearestTemplates([.. chosen.Select(indices => indices.Length)], settings.NeighborsFor(takes), settings.Aligner, aligner => ReferenceBank.Create(aligner, takes.Metric, templates));
        _clusters = settings.Clusters is { } count ? cluster(templates, count) : null;
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Flags templates = _nearest.TemplatesOf(wanted);
        _clusters?.Narrow(test, _settings.ClustersSearched, templates.Span);
        if (_settings.BestWords is { } count && wanted.Count(true) > count)
        {
            _nearest.ScoreBest(test, templates.Span, costs, count);
            return;
        }

        _nearest.Score(test, templates.Span, costs);
    }

    public void Write(ModelWriter writer)
    {
        for (int word = 0; word < _chosen.Length; word++)
        {
            writer.WriteIndices(_chosen[word], _takes.Takes[word].Length);
        }

        _clusters?.Write(writer);
    }
}
