using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>Templates stored as indices into one shared codebook, and aligned by table look-up (SPLIT; Mwangi 5.5.4).</summary>
/// <remarks>The test word is not quantised. The model keeps only the codebook and the indices. Thread-safe.</remarks>
public sealed record QuantizedTemplateMatcher : IMatcher, IStoredMatcher
{
    /// <summary>The shared codebook. The default has 128 codewords.</summary>
    public CodebookDesign Codebook { get; init => field = Guard.NotNull(value); } = new() { Size = 128 };

    /// <summary>How templates are chosen, aligned and counted.</summary>
    public TemplateMatcher Templates { get; init => field = Guard.NotNull(value); } = new();

    bool IStoredMatcher.IsCompact => true;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => IndexedTemplates.FindProblems(Templates, format);

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        Codebook codebook = Guard.NotNull(takes, nameof(takes)).TrainCodebook(Codebook, cancellationToken);
        return new Models(codebook, IndexedTemplates.Train(Templates, takes, codebook, (_, take) => codebook.Quantize(take), cancellationToken));
    }

    IWordModels IStoredMatcher.Read(ModelReader reader, TrainingSet takes)
    {
        var codebook = new Codebook(reader.ReadFrames(takes.Format), takes.Metric);
        return new Models(codebook, IndexedTemplates.Read(reader, Templates, takes.Words, codebook));
    }

    private sealed record Models(Codebook Codebook, IndexedTemplates Templates) : IStoredModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) => Templates.Score(test, wanted, costs);

        public FeatureSequence[][] Recall() => Templates.Recall();

        public void Write(ModelWriter writer)
        {
            writer.Write(Codebook.Codewords.Values.Span);
            Templates.Write(writer);
        }
    }
}
