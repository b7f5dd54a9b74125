using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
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

/// <summary>
/// Pan, Soong and Rabiner's recogniser: word codebooks decide most words alone, and DTW settles the rest.
/// </summary>
/// <remarks>
/// Costs are the codebooks' distortions, which DTW only re-ranks, so that a word decided without DTW still has a
/// confidence. Quantised templates reuse the first pass's table of distances. Thread-safe.
/// </remarks>
public sealed record VqDtwMatcher : IMatcher
{
    /// <summary>The first pass.</summary>
    public CodebookPreselector Preselector
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>The second pass. The default is the paper's 12 templates a word and 2 nearest neighbours.</summary>
    public TemplateMatcher Templates
    {
        get;
        init => field = Guard.NotNull(value);
    } =
        new()
        {
            MaxTemplates = 12,
            Neighbors = 2,
            Selection = TemplateSelection.ModifiedKMeans,
        };

    /// <summary>How the templates are held. The default is unquantised.</summary>
    public TemplateQuantization Quantization
    {
        get;
        init => field = Guard.Defined(value);
    }

    TakeKeeping IMatcher.Keeps => IsQuantized ? TakeKeeping.Roughly : TakeKeeping.Whole;

    private bool IsQuantized => Quantization != TemplateQuantization.None;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) =>
        IsQuantized ? IndexedTemplates.FindProblems(Templates, format) : Templates.FindProblems(format);

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        CodebookFilter filter = Preselector.TrainFilter(takes, cancellationToken);
        if (!IsQuantized)
        {
            return new Models(filter, Templates.Train(takes, cancellationToken));
        }

        Codebook pool = filter.Codebooks.Pool;
        IndexedTemplates.Quantizer quantize =
            Quantization == TemplateQuantization.OwnCodebook
                ? filter.Codebooks.QuantizeByOwn
                : (_, take) => pool.Quantize(take);
        return new Models(filter, IndexedTemplates.Train(Templates, takes, pool, quantize, cancellationToken));
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        CodebookFilter filter = Preselector.ReadFilter(reader, takes);
        IWordModels templates = IsQuantized
            ? IndexedTemplates.Read(reader, Templates, takes, filter.Codebooks.Pool)
            : Templates.Restore(reader, takes);
        return new Models(filter, templates);
    }

    private sealed record Models(CodebookFilter Filter, IWordModels Templates) : IWordModels, IWordFilter
    {
        /// <summary>Added to each cost of a ratio, since a take fits itself at no cost at all.</summary>
        private const float Offset = 1e-9f;

        public void Narrow(FeatureSequence test, Span<bool> wanted) => Filter.Narrow(test, wanted);

        public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() => Templates.MakeStandIns();

        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs)
        {
            using DistanceTable table = Filter.Codebooks.Pool.Tabulate(test);
            using var candidates = new Flags(costs.Length, false);
            Filter.Codebooks.Score(table, wanted, costs);
            Filter.Choose(costs, candidates.Span);
            if (candidates.Span.Count(true) < 2)
            {
                return;
            }

            using var warps = new Scratch(costs.Length);
            if (Templates is IndexedTemplates indexed)
            {
                indexed.Score(table, candidates.Span, warps.Span);
            }
            else
            {
                Templates.Score(test, candidates.Span, warps.Span);
            }

            // The best warp gets the least distortion, and the other candidates follow in proportion.
            float leastDistortion = Elementwise.Least(costs) + Offset;
            float leastWarp = Elementwise.Least(warps.Span) + Offset;
            for (int word = 0; word < costs.Length; word++)
            {
                if (candidates.Span[word])
                {
                    costs[word] = leastDistortion * (warps.Span[word] + Offset) / leastWarp;
                }
            }
        }

        public void Save(ModelWriter writer)
        {
            Filter.Save(writer);
            Templates.Save(writer);
        }
    }
}
