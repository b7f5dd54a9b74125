using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// Recognises words said without pauses, from a recogniser's isolated takes. Immutable, and safe to share between
/// threads.
/// </summary>
/// <remarks>
/// The decoder proposes a few strings from the templates. Each of their words is then judged alone by the whole
/// recogniser, which reorders them.
/// </remarks>
public sealed class ConnectedRecognizer
{
    private const int LeastProposals = 10;

    /// <summary>A word counts as no less likely than this when strings are put in order.</summary>
    private const double LeastConfidence = 1e-3;

    private readonly Model _model;
    private readonly ConnectedOptions _options;
    private readonly Inventory _inventory;
    private readonly Automaton _grammar;

    /// <summary>Prepares the templates and compiles the grammar.</summary>
    /// <exception cref="ArgumentException">
    /// The grammar names a word that is not enrolled, or the recogniser's takes have lost their timing.
    /// </exception>
    public ConnectedRecognizer(Recognizer recognizer, ConnectedOptions? options = null)
    {
        _model = ForWordsInStrings(Guard.NotNull(recognizer, nameof(recognizer)).Model);
        _options = options ?? new ConnectedOptions();
        if (_model.FindTimingProblems("Connected words").FirstOrDefault() is { } problem)
        {
            throw new ArgumentException(problem);
        }

        _grammar = GrammarCompiler.Compile(_options.Grammar ?? recognizer.Grammar, recognizer.Words);
        _inventory = TakeTemplates.Of(_model, _options.MaxTemplates);
    }

    private bool HasPhones => _inventory.Templates[0].Profile is not null;

    private Prices UnitPrices =>
        (HasPhones, _model.Pipeline.PhoneticFrontEnd) switch
        {
            (true, _) => Prices.OfPhones,
            (false, null) => Prices.OfWords,
            _ => Prices.OfPhoneticWords,
        };

    /// <summary>Finds the string in a clip.</summary>
    public ConnectedResult Recognize(AudioClip clip)
    {
        clip = Guard.NotNull(clip, nameof(clip)).Resample(_model.Analyzer.SampleRate);
        if (Prepare(clip) is not { } search)
        {
            return new ConnectedResult([], _ => false);
        }

        var judge = new WordsAlone(_model, clip);
        double? Rate(TimedWord word) => HasPhones ? 1 : judge.Rate(word);

        TimeSpan TimeOf(int frame) => clip.Duration * frame / search.Frames.Count;

        WordString ToWords(UnitString found)
        {
            ImmutableArray<TimedWord> words =
            [
                .. found.Units.Select(unit => new TimedWord(
                    _model.Words[unit.Unit],
                    TimeOf(unit.Start),
                    TimeOf(unit.End)
                )),
            ];
            double logConfidence = words.Sum(word => Math.Log(Math.Max(LeastConfidence, Rate(word) ?? 0)));
            return new WordString(words, found.Cost - _inventory.Chance * logConfidence);
        }

        IEnumerable<WordString> strings = Decode(search).Select(ToWords).OrderBy(found => found.Cost);
        return new ConnectedResult([.. strings.Take(_options.Alternatives)], word => IsAccepted(word.Word, Rate(word)));
    }

    /// <summary>The fitted rule knows only words that were said alone. Ratios of costs order strings better.</summary>
    private static Model ForWordsInStrings(Model model) =>
        model.Acceptance.Rule is FittedDecision
            ? model with
            {
                Acceptance = model.Acceptance with { Rule = new CalibratedDecision() },
            }
            : model;

    /// <summary>One of some values for each of so many frames that cover the same time.</summary>
    private static IEnumerable<T> Resample<T>(T[] values, int frames) =>
        Enumerable.Range(0, frames).Select(t => values[(int)((long)t * values.Length / frames)]);

    private UnitString[] Decode(UnitSearch search)
    {
        UnitString[] strings = [.. _options.Decoder.Decode(search)];
        if (!strings.All(search.Allows))
        {
            throw new InvalidOperationException(
                $"The decoder {_options.Decoder.GetType()} must give strings that obey the grammar, "
                    + "with their units in order and within the frames."
            );
        }

        return strings;
    }

    /// <summary>
    /// The recogniser's own acceptance, with the odds raised so that the least confidence counts as even.
    /// </summary>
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
        return _model.Acceptance.Accepts(_model.Words.IndexOf(word), raised);
    }

    /// <summary>The search for a clip at the model's rate, or null if nobody speaks.</summary>
    internal UnitSearch? Prepare(AudioClip clip)
    {
        float[] gains = _options.Silence.MeasureSpeech(clip.Samples.Span, clip.SampleRate);

        // Words of even loudness with no pause anywhere look like steady noise to a detector of gain, but not to the
        // model's endpointer.
        bool isDetected = gains.Any(gain => gain > 0);
        bool hasSpeech = isDetected || (gains.Length > 0 && _model.Pipeline.Endpointer.FindSpeech(clip) is not null);
        FeatureSequence frames = hasSpeech ? _model.Pipeline.FrontEnd.Extract(clip) : default;
        if (frames.Count == 0)
        {
            return null;
        }

        ImmutableArray<bool> isSilent =
            _model.Analyzer is PhoneticAnalyzer phonetic && !HasPhones && !_options.HasOwnSilence
                ? phonetic.Network.Prototypes.FindSilence(frames)
                : [.. Resample(gains, frames.Count).Select(gain => isDetected && gain == 0)];
        Prices prices = UnitPrices;
        SoundProfile[] profiles = _options.Decoder.NeedsProfiles
            ? [.. Resample(SoundProfile.OfFrames(clip.Samples.Span, clip.SampleRate), frames.Count)]
            : [];
        return new UnitSearch(_inventory, _grammar, frames)
        {
            Pauses = prices.PricePauses(isSilent, _inventory.Chance),
            IsSilent = isSilent,
            Penalty = _inventory.Chance * (float)(_options.Decoder.InsertionPenalty ?? prices.Unit),
            Count = Math.Max(_options.Alternatives, HasPhones ? 1 : LeastProposals),
            Profiles = profiles,
        };
    }
}
