using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Searching;

/// <summary>A sentence whose words a rule judges one by one, by the matcher's costs. It is as sure as the least sure.</summary>
/// <remarks>That is how a custom rule, which knows nothing of paths, hears a grammar.</remarks>
internal sealed class MatchedSentence(Model model, SearchSpace space, Transcript[] transcripts, Scores[] scores)
    : PathHypothesis(model, space, transcripts)
{
    public override Verdict Decide(Setting setting)
    {
        Verdict[] verdicts = DecideWords(setting);
        int weakest = verdicts.Index().MinBy(each => each.Item.Result.Confidence).Index;

        // The alternatives differ in the least sure word.
        IEnumerable<Alternative> ranked =
            from alternative in verdicts[weakest].Result.Alternatives
            let word = Model.Words.IndexOf(alternative.Word)
            where float.IsFinite(scores[weakest].Costs.Span[word])
            select alternative with
            {
                Word = Model.TextOf([.. Words[..weakest], word, .. Words[(weakest + 1)..]]),
            };

        RecognitionResult result = ToResult(Transcripts[0], ranked, FindReason(verdicts), setting);
        return new Verdict(result, verdicts.Min(verdict => verdict.Confidence));
    }

    public override double?[] RateWords(Setting setting) =>
        [
            .. DecideWords(setting)
                .Select(verdict => verdict.Result.IsCounterExample ? null : (double?)verdict.Confidence),
        ];

    /// <summary>The evidence about one word. Its usual rival may sound the same, and be ruled out in this place.</summary>
    public Evidence EvidenceOf(int place, Setting setting) =>
        Model.Scorer.Complete(setting.ToEvidence(), scores[place]) with
        {
            RivalCost = null,
        };

    private Verdict[] DecideWords(Setting setting) =>
        [.. scores.Select((_, place) => Model.Acceptance.Decide(EvidenceOf(place, setting), setting.Alternatives))];

    private RejectionReason? FindReason(Verdict[] verdicts)
    {
        if (verdicts.Select(verdict => verdict.Result.Word).SequenceEqual(Words.Select(word => Model.Words[word])))
        {
            return null;
        }

        RejectionReason[] reasons =
        [
            .. verdicts.Select(verdict => verdict.Result.Reason).OfType<RejectionReason>().Distinct(),
        ];
        return reasons is [RejectionReason.Ambiguous] ? RejectionReason.Ambiguous : RejectionReason.UnknownWord;
    }
}
