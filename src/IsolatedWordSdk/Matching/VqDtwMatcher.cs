using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>How <see cref="VqDtwMatcher"/> holds its templates.</summary>
public enum TemplateQuantization
{
    /// <summary>As they are.</summary>
    None,

    /// <summary>As indices into their own word's codebook.</summary>
    OwnCodebook,

    /// <summary>As indices into the codebooks of all words.</summary>
    AllCodebooks,
}

/// <summary>Pan, Soong and Rabiner's recogniser: word codebooks decide most words alone, and DTW settles the rest.</summary>
/// <remarks>
/// Costs are the codebooks' distortions, which DTW only re-ranks, so that a word decided without DTW still has a confidence.
/// Quantised templates reuse the first pass's table of distances. Thread-safe.
/// </remarks>
public sealed record VqDtwMatcher : IMatcher, IStoredMatcher
{
    /// <summary>The first pass.</summary>
    public CodebookPreselector Preselector { get; init => field = Guard.NotNull(value); } = new();

    /// <summary>The second pass. The default is the paper's 12 templates a word and 2 nearest neighbours.</summary>
    public TemplateMatcher Templates { get; init => field = Guard.NotNull(value); } = new() { MaxTemplates = 12, Neighbors = 2, Selection = TemplateSelection.ModifiedKMeans };

    /// <summary>How the templates are held. The default is unquantised.</summary>
    public TemplateQuantization Quantization { get; init => field = Guard.Defined(value); }

    bool IStoredMatcher.IsCompact => Quantization != TemplateQuantization.None;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) =>
        Quantization == TemplateQuantization.None ? Templates.FindProblems(format) : IndexedTemplates.FindProblems(Templates, format);

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        CodebookFilter filter = Preselector.TrainFilter(Guard.NotNull(takes, nameof(takes)), cancellationToken);
        (Codebook pool, int[][] entries) = (filter.Codebooks.Pool, filter.Codebooks.Entries);
        return new Models(filter, Quantization == TemplateQuantization.None ? Templates.Train(takes, cancellationToken) : IndexedTemplates.Train(Templates, takes, pool, Quantize, cancellationToken));

        IEnumerable<int> Quantize(int word, FeatureSequence take) => Quantization == TemplateQuantization.AllCodebooks
            ? pool.Quantize(take)
            : new Codebook(pool.Codewords.Pick(entries[word]), takes.Metric).Quantize(take).Select(index => entries[word][index]);
    }

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes)
    {
        CodebookFilter filter = Preselector.ReadFilter(reader, takes);
        return new Models(filter, Quantization == TemplateQuantization.None ? Templates.Restore(reader, takes) : IndexedTemplates.Read(reader, Templates, takes.Words, filter.Codebooks.Pool));
    }

    private sealed record Models(CodebookFilter Filter, IWordModels Templates) : IStoredModels, IWordFilter
    {
        public void Narrow(FeatureSequence test, Span<bool> wanted) => Filter.Narrow(test, wanted);

        public FeatureSequence[][]? Recall() => Templates.Recall();

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            using Scratch table = Filter.Codebooks.Pool.Tabulate(test), warps = new(costs.Length);
            using var candidates = new Flags(costs.Length, false);
            Filter.Codebooks.Score(table.Span, wanted, costs);
            Filter.Choose(costs, candidates.Span);
            if (candidates.Span.Count(true) < 2)
            {
                return;
            }

            if (Templates is IndexedTemplates indexed)
            {
                indexed.Score(table.Memory, candidates.Span, warps.Span);
            }
            else
            {
                Templates.Score(test, candidates.Span, warps.Span);
            }

            (float distortion, float warp) = (Elementwise.Least(costs), Elementwise.Least(warps.Span));
            for (int word = 0; word < costs.Length; word++)
            {
                costs[word] = candidates.Span[word] ? (distortion + 1e-9f) * (warps.Span[word] + 1e-9f) / (warp + 1e-9f) : costs[word];
            }
        }

        public void Write(ModelWriter writer)
        {
            Filter.Write(writer);
            Templates.Save(writer);
        }
    }
}
