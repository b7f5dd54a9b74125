using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>Recognises words said without pauses, from a recogniser's isolated takes. Immutable, and safe to share between threads.</summary>
/// <remarks>The decoder proposes a few strings from the templates. Each of their words is then judged alone by the whole recogniser, which reorders them.</remarks>
public sealed class ConnectedRecognizer
{
    private const int LeastProposals = 10;

    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(15);

    // Phones are short and have no margins, so one of them would fit any silence that was not nearly free.
    private static readonly Prices OfPhones = new(Pause: 0.15f, Closure: 0.55f, Sound: 0.7f, Unit: 0.4f);
    private static readonly Prices OfWords = new(Pause: 0.66f, Closure: 0.66f, Sound: 0.72f, Unit: 1);

    // A phonetic encoder makes all silence alike, so a word's closures and margins would fit a dear pause.
    private static readonly Prices OfPhoneticWords = OfWords with { Pause = 0.45f, Closure = 0.5f };

    private readonly Model _model;
    private readonly ConnectedOptions _options;
    private readonly Inventory _inventory;
    private readonly Automaton _grammar;

    /// <summary>Prepares the templates and compiles the grammar.</summary>
    /// <exception cref="ArgumentException">The grammar names a word that is not enrolled, or the recogniser's takes have lost their timing.</exception>
    public ConnectedRecognizer(Recognizer recognizer, ConnectedOptions? options = null)
    {
        _model = ForWordsInStrings(Guard.NotNull(recognizer, nameof(recognizer)).Model);
        _options = options ?? new ConnectedOptions();
        if (_model.FindTimingProblems("Connected words").FirstOrDefault() is { } problem)
        {
            throw new ArgumentException(problem);
        }

        _grammar = GrammarCompiler.Compile(_options.Grammar, recognizer.Words);
        _inventory = Inventory.Of(_model, _options.MaxTemplates);
    }

    private bool HasPhones => _inventory.Templates[0].Profile is not null;

    private Prices UnitPrices => (HasPhones, _model.Analyzer.Phonetic) switch
    {
        (true, _) => OfPhones,
        (false, null) => OfWords,
        _ => OfPhoneticWords,
    };

    /// <summary>Finds the string in a clip.</summary>
    public ConnectedResult Recognize(AudioClip clip)
    {
        clip = Guard.NotNull(clip, nameof(clip)).Resample(_model.Analyzer.SampleRate);
        if (Prepare(clip) is not { } search)
        {
            return new ConnectedResult([], _ => false);
        }

        Dictionary<(TimeSpan, TimeSpan), RecognitionResult> judged = [];
        IEnumerable<WordString> strings = _options.Decoder.Decode(search).Select(found => new WordString([.. found.Units.Select(ToWord)], found.Cost))
            .Select(found => found with { Cost = found.Cost - _inventory.Chance * found.Words.Sum(word => Math.Log(Math.Max(1e-3, ConfidenceOf(word)))) });
        return new ConnectedResult([.. strings.OrderBy(found => found.Cost).Take(_options.Alternatives)], word => IsAccepted(word.Word, Rate(word)));

        TimedWord ToWord(Stretch unit) => new(_model.Words[unit.Unit], clip.Duration * unit.Start / search.Frames.Count, clip.Duration * unit.End / search.Frames.Count);

        double ConfidenceOf(TimedWord word) => Rate(word) ?? 0;

        // Null for a word that a counter-example overrules.
        double? Rate(TimedWord word)
        {
            if (HasPhones)
            {
                return 1;
            }

            if (!judged.TryGetValue((word.Start, word.End), out RecognitionResult? result))
            {
                AudioClip part = clip.Slice(word.Start > Margin ? word.Start - Margin : TimeSpan.Zero, word.End + Margin < clip.Duration ? word.End + Margin : clip.Duration);
                using Utterance alone = _model.Analyzer.Analyze(part.Samples.Span, Range.All, tolerance: null);
                judged[(word.Start, word.End)] = result = _model.Decide(alone, TimeSpan.Zero, _model.Words.Length);
            }

            return result.IsCounterExample ? null : result.Alternatives.FirstOrDefault(other => other.Word == word.Word).Confidence;
        }
    }

    /// <summary>The fitted rule knows only words that were said alone. Ratios of costs order strings better.</summary>
    private static Model ForWordsInStrings(Model model) =>
        model.Judge.Rule is FittedDecision ? model with { Judge = model.Judge with { Rule = new CalibratedDecision() } } : model;

    /// <summary>The recogniser's own acceptance, with the odds raised so that the least confidence counts as even.</summary>
    private bool IsAccepted(string word, double? confidence)
    {
        if (confidence is not { } own)
        {
            return false;
        }

        double least = _options.MinConfidence;
        double odds = own * (1 - least);
        double against = (1 - own) * least;
        double raised = against == 0 ? 1 : odds / (odds + against);
        return _model.Judge.Accepts(_model.Words.IndexOf(word), raised);
    }

    /// <summary>The search for a clip at the model's rate, or null if nobody speaks.</summary>
    internal Search? Prepare(AudioClip clip)
    {
        float[] speech = _options.Silence.MeasureSpeech(clip.Samples.Span, clip.SampleRate);

        // Words of even loudness with no pause anywhere look like steady noise to a detector of gain, but not to the model's endpointer.
        bool isFound = speech.Any(gain => gain > 0);
        FeatureSequence frames = isFound || (speech.Length > 0 && _model.Pipeline.Endpointer.FindSpeech(clip.Samples.Span, clip.SampleRate) is not null) ? _model.Pipeline.FrontEnd.Extract(clip) : default;
        if (frames.Count == 0)
        {
            return null;
        }

        (bool[] isSilent, Prices prices) = ([.. Stretch(speech).Select(gain => isFound && gain == 0)], UnitPrices);
        float[] pauses = [.. isSilent.Select((silent, t) => _inventory.Chance * (!silent ? prices.Sound : SilenceRuns.IsInPause(isSilent, t) ? prices.Pause : prices.Closure))];
        float penalty = _inventory.Chance * (float)(_options.Decoder.InsertionPenalty ?? prices.Unit);
        return new Search(_inventory, _grammar, frames, pauses, penalty, Math.Max(_options.Alternatives, HasPhones ? 1 : LeastProposals))
        {
            IsSilent = isSilent,
            Profiles = _options.Decoder.NeedsProfiles ? [.. Stretch(SoundProfile.OfFrames(clip.Samples.Span, clip.SampleRate))] : [],
        };

        IEnumerable<T> Stretch<T>(T[] values) => Enumerable.Range(0, frames.Count).Select(t => values[(int)((long)t * values.Length / frames.Count)]);
    }

    /// <summary>What a frame outside any unit costs, by its kind, and what a unit costs: all in distances between unrelated frames.</summary>
    private sealed record Prices(float Pause, float Closure, float Sound, float Unit);
}
