using IsolatedWordSdk.Core;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Quantization;

namespace IsolatedWordSdk.Matching;

/// <summary>
/// A codebook for each word and no alignment: the cost is the mean distortion (Shore and Burton; Mwangi 5.5.5 and
/// 5.5.6).
/// </summary>
/// <remarks>
/// Words made of the same sounds in another order are alike to it. Its model keeps only the codebooks. Thread-safe.
/// </remarks>
public sealed record CodebookMatcher : IMatcher
{
    /// <summary>Each word's codebook. The default has 16 codewords.</summary>
    public CodebookDesign Codebook
    {
        get;
        init => field = Guard.NotNull(value);
    } = new();

    /// <summary>
    /// If set, the words' codewords are stored as indices into one codebook of this design. The default is null.
    /// </summary>
    public CodebookDesign? SharedCodebook { get; init; }

    /// <summary>
    /// Whether the distortion is divided by the number of codewords that the word used (Mwangi 5.64c). The default is
    /// false.
    /// </summary>
    public bool DivideByCodewordsUsed { get; init; }

    TakeKeeping IMatcher.Keeps => TakeKeeping.Unordered;

    /// <inheritdoc/>
    public IWordModels Train(TrainingSet takes, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(takes);
        var codebooks = WordCodebooks.Train(takes, Codebook, SharedCodebook, cancellationToken);
        return new Models(codebooks, DivideByCodewordsUsed);
    }

    IWordModels IMatcher.Restore(ModelReader reader, TrainingSet takes)
    {
        var codebooks = WordCodebooks.Read(reader, takes, isShared: SharedCodebook is not null);
        return new Models(codebooks, DivideByCodewordsUsed);
    }

    internal sealed record Models(WordCodebooks Codebooks, bool DivideByUsed) : IWordModels
    {
        public void Score(FeatureSequence test, ReadOnlySpan<bool> wanted, Span<float> costs) =>
            Codebooks.Score(test, wanted, costs, DivideByUsed);

        public void Save(ModelWriter writer) => Codebooks.Write(writer);

        public IEnumerable<IEnumerable<FeatureSequence>> MakeStandIns() =>
            Codebooks.Entries.Select(own => new[] { Codebooks.Pool.Codewords.Pick(own) });
    }
}
