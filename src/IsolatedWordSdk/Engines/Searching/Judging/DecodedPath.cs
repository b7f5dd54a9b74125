using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Searching;

/// <summary>A typed word or a sentence, as the fitted rule judges it by its path.</summary>
/// <remarks>
/// Two questions are asked apart. The path's fit gives the odds that it is no command at all, and its lead over each
/// rival the odds that it is that one instead. Confidence is 1 / (1 + the sum of all those odds).
/// </remarks>
internal sealed class DecodedPath(Model model, SearchSpace space, Transcript[][] answers, PathEvidence evidence)
    : PathHypothesis(model, space, [.. answers.SelectMany(answer => answer)])
{
    public required FittedDecision Rule { get; init; }

    /// <summary>For each word, whether a counter-example overrules it.</summary>
    public required bool[] AreOverruled { get; init; }

    /// <summary>Whether a counter-example overrules the whole.</summary>
    public required bool IsCounterExample { get; init; }

    public PathEvidence Evidence => evidence;

    /// <summary>By how much the best answer leads each of the others.</summary>
    public IEnumerable<float> LeadsOverRivals => answers.Skip(1).Select(LeadOver);

    public override Verdict Decide(Setting setting)
    {
        double confidence = Rate(evidence.Fit, setting, answers.Skip(1));
        double ofWinner = IsCounterExample ? 0 : confidence;
        Ranked[] ranked =
        [
            .. from answer in answers
            from transcript in answer
            where transcript.Words.All(Model.Acceptance.IsActive)
            select new Ranked(transcript, answer, ofWinner * Rule.OddsOfRival(LeadOver(answer))),
        ];

        IEnumerable<Alternative> alternatives = ranked
            .Select(each => new Alternative(Model.TextOf(each.Transcript.Words), each.Confidence))
            .Concat(ListWordsOutsideBeam(ranked));
        Transcript first = ranked is [var best, ..] ? best.Transcript : Transcripts[0];
        RecognitionResult result = ToResult(first, alternatives, FindReason(ranked), setting);
        return new Verdict(result with { IsCounterExample = IsCounterExample }, (float)confidence);
    }

    /// <summary>
    /// A word is as sure as the whole, or as its own sounds are if that is more. The least sure is only as sure as the
    /// whole, so that all pass only if the whole does.
    /// </summary>
    public override double?[] RateWords(Setting setting)
    {
        double ofWhole = Rate(evidence.Fit, setting, answers.Skip(1));
        double[] alone =
        [
            .. Words.Select((word, place) => Rate(evidence.FitOfWord(place), setting, RivalsOf(word, place))),
        ];
        int weakest = Array.IndexOf(alone, alone.Min());

        double? RateWord(double own, int place) =>
            IsCounterExample || AreOverruled[place] ? null : (place == weakest ? ofWhole : Math.Max(ofWhole, own));

        return [.. alone.Select(RateWord)];
    }

    private float LeadOver(Transcript[] answer) => answers[0][0].Score - answer[0].Score;

    private double Rate(PathFit fit, Setting setting, IEnumerable<Transcript[]> rivals)
    {
        double ofNoCommand = Rule.OddsAgainst(fit, setting.Surroundings, setting.IsSpotting);
        double ofRivals = rivals.Sum(rival => Rule.OddsOfRival(LeadOver(rival)));
        return 1 / (1 + ofNoCommand + ofRivals);
    }

    /// <summary>The answers that do not have one of the best's words in about its frames.</summary>
    private IEnumerable<Transcript[]> RivalsOf(int word, int place)
    {
        FrameSpan span = Transcripts[0].Path[place].Span;
        return answers
            .Skip(1)
            .Where(rival => !rival[0].Path.Any(other => other.Word == word && other.Span.Collides(span)));
    }

    /// <summary>A list of words always has as many alternatives as are asked for.</summary>
    private IEnumerable<Alternative> ListWordsOutsideBeam(Ranked[] ranked)
    {
        IEnumerable<int> active = Model.Acceptance.Active ?? Enumerable.Range(0, Model.Words.Length);
        IEnumerable<int> others = Space.HasSentences
            ? []
            : active.Except(ranked.Select(each => each.Transcript.Words[0]));
        return others.Select(word => new Alternative(Model.Words[word], Confidence: 0));
    }

    private RejectionReason? FindReason(Ranked[] ranked)
    {
        if (IsCounterExample || ranked is not [var best, ..] || (Space.HasSentences && best.Answer != answers[0]))
        {
            return RejectionReason.UnknownWord;
        }

        double runnerUp = ranked.FirstOrDefault(other => other.Answer != best.Answer).Confidence;
        return Model.Acceptance.FindReason(best.Transcript.Words, best.Confidence, runnerUp);
    }

    /// <summary>A transcript whose words are all active, with the answer that it is one of.</summary>
    private readonly record struct Ranked(Transcript Transcript, Transcript[] Answer, double Confidence);
}
