using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Enrollment;

namespace IsolatedWordSdk.Searching;

/// <summary>A stretch as one word, by the matcher's costs.</summary>
internal sealed class MatchedWord(Model model, FrameSpan span, Scores scores) : Hypothesis(span)
{
    public override int[] Words => [scores.Best];

    public Evidence EvidenceIn(Setting setting) => model.Scorer.Complete(setting.ToEvidence(), scores);

    public override Verdict Decide(Setting setting) =>
        model.Acceptance.Decide(EvidenceIn(setting), setting.Alternatives);
}
