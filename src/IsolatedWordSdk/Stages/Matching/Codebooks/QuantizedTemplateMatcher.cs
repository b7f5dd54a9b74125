using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// Templates stored as indices into one shared codebook, and aligned by table look-up (SPLIT; Mwangi 5.5.4).
/// </summary>
/// <remarks>The test word is not quantised. The model keeps only the codebook and the indices. Thread-safe.</remarks>
public sealed record QuantizedTemplateMatcher : IMatcher
{
    /// <summary>The shared codebook. The default has 128 codewords.</summary>
    public CodebookDesign Codebook
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { Size = 128 };

    /// <summary>How templates are chosen, aligned and counted.</summary>
    public TemplateMatcher Templates
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    TakeKeeping IMatcher.Keeps => TakeKeeping.Roughly;

    /// <inheritdoc/>
    public IEnumerable<string> FindProblems(FeatureFormat format) => IndexedTemplates.FindProblems(Templates, format);

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        Codebook codebook = takes.TrainCodebook(Codebook, cancellationToken);
        IEnumerable<int> Quantize(int word, FeatureSequence take) => codebook.Quantize(take);

        return new Models(codebook, IndexedTemplates.Train(Templates, takes, codebook, Quantize, cancellationToken));
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        Codebook codebook = reader.ReadCodebook(takes);
        return new Models(codebook, IndexedTemplates.Read(reader, Templates, takes, codebook));
    }

    private sealed record Models(Codebook Codebook, IndexedTemplates Templates) : IWordModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) =>
            Templates.Score(test, wanted, costs);

        public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() => Templates.MakeStandIns();

        public void Save(ModelWriter writer)
        {
            writer.Write(Codebook.Codewords.Values.Span);
            Templates.Save(writer);
        }
    }
}
