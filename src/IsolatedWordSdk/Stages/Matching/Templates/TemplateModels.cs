using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Matching;

/// <summary>The templates of a <see cref="TemplateMatcher"/>: for each word, which of its takes were chosen.</summary>
internal sealed class TemplateModels : IWordModels
{
    private readonly int[] _takesOfWords;
    private readonly int[][] _chosen;
    private readonly int _clustersSearched;
    private readonly NearestTemplates<FeatureSequence> _nearest;
    private readonly TemplateClusters? _clusters;
    private readonly BestWordSearch? _bestWords;

    public TemplateModels(
        TemplateMatcher settings,
        TrainingSet takes,
        int[][] chosen,
        Func<FeatureSequence[], int, TemplateClusters> cluster
    )
    {
        _takesOfWords = [.. takes.Takes.Select(own => own.Length)];
        _chosen = chosen;
        _clustersSearched = settings.ClustersSearched;

        FeatureSequence[] templates =
        [
            .. chosen.SelectMany((own, word) => own.Select(take => takes.Takes[word][take])),
        ];
        var layout = new TemplateLayout(Array.ConvertAll(chosen, own => own.Length), settings.NeighborsFor(takes));
        ReferenceBank bank =
            takes.IsShortlisted && settings.Aligner is Dtw dtw
                ? new OnDemandBank(dtw, templates, takes.Distance)
                : settings.Aligner.CreateBank(templates, takes.Distance);
        _nearest = new(layout, bank, PlanFallback(settings.Aligner, templates, takes.Distance));
        _clusters = settings.Clusters is { } clusters ? cluster(templates, clusters) : null;
        _bestWords = settings.BestWords is { } words ? new BestWordSearch(_nearest, bank, words) : null;
    }

    public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
    {
        using Flags templates = _nearest.Layout.TemplatesOf(wanted);
        _clusters?.Narrow(test, _clustersSearched, templates.Span);
        if (_bestWords is not null && wanted.Count(true) > _bestWords.BestWords)
        {
            _bestWords.Score(test, templates.Span, costs);
        }
        else
        {
            _nearest.Score(test, templates.Span, costs);
        }
    }

    public void Save(ModelWriter writer)
    {
        for (int word = 0; word < _chosen.Length; word++)
        {
            writer.WriteIndices(_chosen[word], _takesOfWords[word]);
        }

        _clusters?.Write(writer);
    }

    /// <summary>The plan holds the templates in their smallest form, since it is seldom carried out.</summary>
    private static Func<ReferenceBank> PlanFallback(
        IAligner aligner,
        FeatureSequence[] templates,
        IFrameDistance distance
    )
    {
        StoredFrames[] stored = Array.ConvertAll(templates, template => new StoredFrames(template));
        return () =>
            aligner.WithoutConstraints().CreateBank(Array.ConvertAll(stored, each => each.Restore()), distance);
    }
}
