using System.Collections.Immutable;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Evaluation;

/// <summary>One kind of evidence about a clip.</summary>
/// <param name="Topic">What it tells about, in a few words.</param>
/// <param name="Effect">
/// About what it adds to the log odds, beside that of a usual command. Below 0, it counts against.
/// </param>
public readonly record struct Finding(string Topic, double Effect);

/// <summary>One sound on the path that a typed word or a sentence took through a clip. Immutable.</summary>
public sealed class ExplainedSound
{
    internal ExplainedSound() { }

    /// <summary>The word that it is in.</summary>
    public string Word { get; internal init; } = "";

    /// <summary>The phone in IPA, or null for a piece of a recorded word.</summary>
    public string? Phone { get; internal init; }

    /// <summary>When it begins, from the start of the clip.</summary>
    public TimeSpan Start { get; internal init; }

    /// <summary>When it ends.</summary>
    public TimeSpan End { get; internal init; }

    /// <summary>How well it fits beside any phones at all, as log odds. Below about −10, something else was said.</summary>
    public double Fit { get; internal init; }

    /// <summary>The phone that would fit better in its place, or null if none would.</summary>
    public string? SoundsLike { get; internal init; }
}

/// <summary>Why <see cref="FittedDecision"/> gave a clip its confidence. Immutable.</summary>
public sealed class Explanation
{
    private Explanation(Model model, Evidence evidence, WordFit fit, FittedDecision rule)
    {
        Word = model.Words[evidence.Best];
        Findings = Summarize(ToFindings(WordTerms.Measure(evidence, fit), rule.Weights, FittedWeights.OfWords.Usual));
        WorstStretch = (evidence.Start + fit.WorstStart, evidence.Start + fit.WorstEnd);
        IsCounterExample = evidence.IsCounterExample;
    }

    private Explanation(Model model, DecodedPath path, Setting setting)
    {
        ImmutableArray<string> phones = ((PhoneticAnalyzer)model.Analyzer).Network.Prototypes.Phones;
        ExplainedSound Explain(HeardSound heard) =>
            new()
            {
                Word = model.TextOf(path.Words[heard.Sound.Place]),
                Phone = heard.Substitute is null ? null : phones[heard.Sound.Triphone!.Value.Unit],
                Start = heard.Sound.Span.First * PhoneticNetwork.Step,
                End = heard.Sound.Span.End * PhoneticNetwork.Step,
                Fit = heard.Sound.Score,
                SoundsLike = heard.Substitute is { Gain: > 0 } better ? phones[better.Phone] : null,
            };

        HeardSound[] spoken = Array.FindAll(path.Evidence.Sounds, heard => !heard.IsPause);
        Word = model.TextOf(path.Words);
        Findings = Summarize(ToFindings(path, setting));
        Path = [.. spoken.Select(Explain)];
        WorstSound = Path[Array.IndexOf(spoken, path.Evidence.Worst)];
        WorstStretch = (WorstSound.Start, WorstSound.End);
        IsCounterExample = path.IsCounterExample;
    }

    /// <summary>The word or sentence that fits best, whether or not it is active.</summary>
    public string Word { get; }

    /// <summary>The evidence, with what counts most against the word first.</summary>
    public ImmutableArray<Finding> Findings { get; }

    /// <summary>Where the clip is least like the word, from the start of the clip.</summary>
    public (TimeSpan Start, TimeSpan End) WorstStretch { get; }

    /// <summary>The sounds of a typed word or a sentence, in order. It is empty for one recorded word.</summary>
    public ImmutableArray<ExplainedSound> Path { get; } = [];

    /// <summary>The sound of the path that fitted worst, or null if there is no path.</summary>
    public ExplainedSound? WorstSound { get; }

    /// <summary>Whether a counter-example fits better, which rejects the clip whatever the findings are.</summary>
    public bool IsCounterExample { get; }

    /// <summary>Explains a clip's result. It returns null if nobody speaks or another rule judges the clip.</summary>
    public static Explanation? Of(Recognizer recognizer, AudioClip clip)
    {
        ArgumentNullException.ThrowIfNull(clip);
        Model model = Guard.NotNull(recognizer, nameof(recognizer)).Model;
        if (recognizer.Engine is not SearchingEngine engine)
        {
            return OfCutWord(model, clip);
        }

        return engine.FindHypothesis(clip) switch
        {
            (DecodedPath path, Setting setting) => new Explanation(model, path, setting),
            (MatchedWord word, Setting setting) => OfWord(model, word.EvidenceIn(setting)),
            (MatchedSentence sentence, Setting setting) => OfWord(model, sentence.EvidenceOf(place: 0, setting)),
            _ => null,
        };
    }

    private static Explanation? OfCutWord(Model model, AudioClip clip)
    {
        using Utterance word = model.Analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
        if (!word.HasSpeech)
        {
            return null;
        }

        Scores scores = model.Scorer.Score(word.Features, new float[model.Scorer.Costs], withBackground: false);
        return OfWord(model, model.Scorer.ToEvidence(scores, word.Start, word.End));
    }

    private static Explanation? OfWord(Model model, Evidence evidence) =>
        model.Acceptance.Rule is FittedDecision rule && evidence.Fit is { } fit
            ? new Explanation(model, evidence, fit, rule)
            : null;

    private static IEnumerable<Finding> ToFindings(DecodedPath path, Setting setting)
    {
        LinearTests tests = PathTerms.Measure(path.Evidence.Fit, setting.Surroundings);
        ImmutableArray<double> usual = PathTerms.InOrder(FittedWeights.OfPaths.ByKey(FittedWeights.OfPaths.Usual));

        // The rivals count by how much they raise the odds against the path.
        double ofNoCommand = path.Rule.OddsAgainst(path.Evidence.Fit, setting.Surroundings, isSpotting: false);
        double ofRivals = path.LeadsOverRivals.Sum(path.Rule.OddsOfRival);
        var rivals = new Finding(Topics.Rivals, Math.Log((1 + ofNoCommand) / (1 + ofNoCommand + ofRivals)));
        return ToFindings(tests, PathTerms.InOrder(path.Rule.PathWeights), usual).Append(rivals);
    }

    private static IEnumerable<Finding> ToFindings(
        LinearTests tests,
        ImmutableArray<double> weights,
        ImmutableArray<double> usual
    ) =>
        from each in tests.MeasureEffects(weights, usual)
        where each.Term.Topic is not null
        select new Finding(each.Term.Topic!, each.Effect);

    private static ImmutableArray<Finding> Summarize(IEnumerable<Finding> findings) =>
        [
            .. findings
                .GroupBy(finding => finding.Topic, (topic, own) => new Finding(topic, own.Sum(each => each.Effect)))
                .OrderBy(finding => finding.Effect),
        ];
}
