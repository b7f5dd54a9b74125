using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Matching;

/// <summary>The templates of a <see cref="TemplateMatcher"/>: for each word, which of its takes were chosen.</summary>
internal sealed class TemplateModels : IStoredModels
{
    private readonly TrainingSet _takes;
    private readonly int[][] _chosen;
    private readonly NearestTemplates _nearest;

    public TemplateModels(TemplateMatcher settings, TrainingSet takes, int[][] chosen)
    {
        (_takes, _chosen) = (takes, chosen);
        FeatureSequence[] templates = [.. chosen.SelectMany((indices, word) => indices.Select(i => takes.Takes[word][i]))];
        _nearest = new NearestTemplates([.. chosen.Select(indices => indices.Length)], settings.NeighborsFor(takes), settings.Aligner, aligner => ReferenceBank.Create(aligner, takes.Metric, templates));
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) => _nearest.Score(test, wanted, costs);

    public void Write(ModelWriter writer)
    {
        for (int word = 0; word < _chosen.Length; word++)
        {
            writer.WriteIndices(_chosen[word], _takes.Takes[word].Length);
        }
    }
}
