using IsolatedWordSdk.Core;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Connected;

/// <summary>How a <see cref="ConnectedRecognizer"/> searches. Immutable.</summary>
public sealed record ConnectedOptions
{
    internal const double UsualMinConfidence = 0.005;

    private static readonly ConnectedDecoder UsualDecoder = new OnePassDecoder();
    private static readonly SilenceDetector UsualSilence = new GainEnvelopeDetector();

    private readonly ConnectedDecoder? _decoder;
    private readonly SilenceDetector? _silence;

    /// <summary>The search. The default is <see cref="OnePassDecoder"/>.</summary>
    /// <remarks>
    /// Until this or <see cref="Silence"/> is set, a phonetic encoder's strings are read as a grammar's sentences are.
    /// </remarks>
    public ConnectedDecoder Decoder
    {
        get => _decoder ?? UsualDecoder;
        init => _decoder = Guard.NotNull(value);
    }

    /// <summary>
    /// The strings that may be said. The default, null, is the recogniser's own grammar, or without one any words in
    /// any number.
    /// </summary>
    public Grammar? Grammar { get; init; }

    /// <summary>What finds the pauses. The default is <see cref="GainEnvelopeDetector"/>.</summary>
    /// <remarks>Until it is set, a phonetic encoder tells the pauses between its words itself.</remarks>
    public SilenceDetector Silence
    {
        get => _silence ?? UsualSilence;
        init => _silence = Guard.NotNull(value);
    }

    /// <summary>How many different strings a result holds at most. The default is 1.</summary>
    public int Alternatives
    {
        get;
        init => field = Guard.InRange(value, 1, 100);
    } = 1;

    /// <summary>
    /// The confidence that a word, judged alone, needs at a sensitivity of 0.5. The default is 0.005.
    /// </summary>
    /// <remarks>
    /// A word in a string sounds less like its takes than one said alone, so this is far lower than the usual
    /// threshold. Other sensitivities move it as they move that. With 0, only a word that is inactive, has a
    /// sensitivity of 0 or is a counter-example is rejected. With a phonetic encoder a string is judged as a sentence
    /// is. The default then stands for a confidence of 0.2, and 0.1 for the 0.5 that a sentence needs.
    /// </remarks>
    public double MinConfidence
    {
        get;
        init => field = Guard.InRange(value, 0, 1);
    } = UsualMinConfidence;

    /// <summary>The most takes of each unit that serve as templates. The default is 24.</summary>
    public int MaxTemplates
    {
        get;
        init => field = Guard.InRange(value, 1, 10_000);
    } = 24;

    internal bool HasOwnDecoder => _decoder is not null;

    internal bool HasOwnSilence => _silence is not null;
}
