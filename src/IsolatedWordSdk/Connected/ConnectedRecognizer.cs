using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Recognises a string of recorded or typed words that is said without pauses. Immutable, and safe to share between
/// threads.
/// </summary>
public sealed class ConnectedRecognizer
{
    /// <summary>The fitted rule's bar for a string. It is low, since a clip that is given as one mostly is one.</summary>
    private const double UsualFittedConfidence = 0.2;

    /// <summary>This power of the usual least confidence is that bar.</summary>
    private static readonly double ToFittedScale = Math.Log(UsualFittedConfidence, ConnectedOptions.UsualMinConfidence);

    private readonly Model _model;
    private readonly ConnectedOptions _options;
    private readonly IStringReader _reader;
    private readonly GrammarGraph? _grammar;

    /// <summary>Prepares the words and compiles the grammar.</summary>
    /// <exception cref="ArgumentException">
    /// The grammar names a word that is not enrolled, or the recogniser's takes have lost their timing.
    /// </exception>
    public ConnectedRecognizer(Recognizer recognizer, ConnectedOptions? options = null)
    {
        _model = Guard.NotNull(recognizer, nameof(recognizer)).Model with { WakeWord = null };
        _options = options ?? new ConnectedOptions();
        Grammar? grammar = _options.Grammar ?? recognizer.Grammar;
        SearchingStringReader? searching = SearchingStringReader.CanRead(_model)
            ? new SearchingStringReader(_model, LexiconOf(recognizer), grammar, _options.Alternatives)
            : null;
        _reader =
            searching is null || _options.HasOwnDecoder || _options.HasOwnSilence
                ? new DecodingStringReader(_model, grammar, _options) { Verifier = searching }
                : searching;
        _grammar = grammar is null ? null : new GrammarGraph(grammar, _model.Words);
    }

    /// <summary>Finds the string in a clip.</summary>
    public ConnectedResult Recognize(AudioClip clip)
    {
        StringReading reading = _reader.Read(Guard.NotNull(clip, nameof(clip)).Resample(_model.Analyzer.SampleRate));
        double least = reading.AreFitted ? Math.Pow(_options.MinConfidence, ToFittedScale) : _options.MinConfidence;
        bool IsWordAccepted(TimedWord word, int place) => IsAccepted(word.Word, reading.Confidences[place], least);

        return new ConnectedResult([.. reading.Strings.Take(_options.Alternatives)], IsWordAccepted, _grammar);
    }

    private static SearchLexicon LexiconOf(Recognizer recognizer) =>
        recognizer.Engine is SearchingEngine engine ? engine.Lexicon : SearchLexicon.Of(recognizer.Model);

    /// <summary>
    /// The recogniser's own acceptance, with the odds raised so that the least confidence counts as even.
    /// </summary>
    private bool IsAccepted(string word, double? confidence, double least)
    {
        if (confidence is not { } own)
        {
            return false;
        }

        double odds = own * (1 - least);
        double against = (1 - own) * least;
        double raised = against == 0 ? 1 : odds / (odds + against);
        return _model.Acceptance.Accepts(_model.Words.IndexOf(word), raised);
    }
}
