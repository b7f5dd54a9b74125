using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Searching;

namespace EvidenceRecorder;

/// <summary>
/// Accepts nothing, so that no earlier fit has a say in what is seen. It serves one listener at a time.
/// </summary>
internal sealed class RecordingRule : IDecisionRule
{
    // A stretch may be judged before its pause is over, and then again. The last time counts.
    private readonly Dictionary<(TimeSpan Start, TimeSpan End), Observation> _seen = [];

    public static string Header
    {
        get
        {
            IEnumerable<string> terms = DecisionTerms.All.Select(term =>
                $"{term.Test}: {term.Name}".ToLowerInvariant()
            );
            return string.Join('\t', ["start", "end", "word", "crowded", .. terms]);
        }
    }

    public void Rate(Evidence evidence, Span<float> confidences)
    {
        float[] terms = new float[DecisionTerms.All.Length];
        DecisionTerms.Measure(evidence, evidence.Fit!.Value, terms);
        var observation = new Observation(evidence.Best, CandidateResolver.IsCrowded(evidence.Surroundings), terms);
        _seen[(evidence.Start, evidence.Start + evidence.Duration)] = observation;
    }

    /// <summary>A row for each stretch since the last call.</summary>
    public List<string> TakeRows(IReadOnlyList<string> words)
    {
        var rows = new List<string>();
        foreach (((TimeSpan start, TimeSpan end), Observation seen) in _seen)
        {
            int crowded = seen.IsCrowded ? 1 : 0;
            object[] cells = [start.TotalSeconds, end.TotalSeconds, words[seen.Word], crowded, .. seen.Terms];
            rows.Add(string.Join('\t', cells));
        }

        _seen.Clear();
        return rows;
    }

    private sealed record Observation(int Word, bool IsCrowded, float[] Terms);
}
