using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Connected;

/// <summary>Reads strings with one of the papers' decoders, or a custom one, from any pipeline's takes.</summary>
/// <remarks>
/// The decoder proposes a few strings from the templates. Each of their words is then judged alone by the whole
/// recogniser, which reorders them.
/// </remarks>
internal sealed class DecodingStringReader : IStringReader
{
    private const int LeastProposals = 10;

    /// <summary>A word counts as no less likely than this when strings are put in order.</summary>
    private const double LeastConfidence = 1e-3;

    private readonly Model _model;
    private readonly ConnectedOptions _options;
    private readonly Inventory _inventory;
    private readonly Automaton _grammar;

    /// <exception cref="ArgumentException">
    /// The grammar names a word that is not enrolled or is too large, or the takes have lost their timing.
    /// </exception>
    public DecodingStringReader(Model model, Grammar? grammar, ConnectedOptions options)
    {
        _model = ForWordsInStrings(model);
        _options = options;
        if (_model.FindTimingProblems("Connected words").FirstOrDefault() is { } problem)
        {
            throw new ArgumentException(problem);
        }

        _grammar = GrammarCompiler.CompileForChart(grammar, model.Words);
        _inventory = TakeTemplates.Of(_model, _options.MaxTemplates);
    }

    /// <summary>What judges the best string against all other speech, if the encoder is phonetic.</summary>
    public SearchingStringReader? Verifier { get; init; }

    private bool HasPhones => _inventory.Templates[0].Profile is not null;

    private Prices UnitPrices =>
        (HasPhones, _model.Pipeline.PhoneticFrontEnd) switch
        {
            (true, _) => Prices.OfPhones,
            (false, null) => Prices.OfWords,
            _ => Prices.OfPhoneticWords,
        };

    public StringReading Read(AudioClip clip)
    {
        if (Prepare(clip) is not { } search)
        {
            return StringReading.None;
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

        WordString[] strings = [.. Decode(search).Select(ToWords).OrderBy(found => found.Cost)];
        ImmutableArray<TimedWord> best = strings.Length > 0 ? strings[0].Words : [];
        if (Verifier is not { IsFitted: true } || best.IsEmpty)
        {
            return new StringReading(strings, [.. best.Select(Rate)], AreFitted: false);
        }

        int[] units = [.. best.Select(word => _model.Words.IndexOf(word.Word))];
        return new StringReading(strings, Verifier.Verify(clip, units), AreFitted: true);
    }

    /// <summary>The fitted rule knows only words that were said alone. Ratios of costs order strings better.</summary>
    private static Model ForWordsInStrings(Model model) =>
        model.Acceptance.Rule is FittedDecision ? model.WithRule(new CalibratedDecision()) : model;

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
