using System.Collections.Immutable;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>From features to a ranked answer, accepted or rejected. Immutable.</summary>
internal sealed record Judge(ImmutableArray<string> Words, IDecisionRule Rule)
{
    public const double DefaultSensitivity = 0.5;

    public double Sensitivity { get; init; } = DefaultSensitivity;

    /// <summary>The sensitivities that differ from the common one, by word.</summary>
    public ImmutableDictionary<string, double> WordSensitivities { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>The words that may be the answer in rising order, or null for all. The others still compete, so that saying one is rejected and not misheard.</summary>
    public int[]? Active { get; init; }

    public RecognitionResult Decide(Scorer scorer, FeatureSequence features, TimeSpan start, TimeSpan end, int alternatives)
    {
        using var costs = new Scratch(Words.Length);
        using var confidences = new Scratch(Words.Length);
        Evidence evidence = scorer.Weigh(features, end - start, costs.Span);
        confidences.Span.Clear();
        if (float.IsFinite(evidence.Costs[evidence.Best]))
        {
            Rule.Rate(evidence, confidences.Span);
        }

        for (int word = 0; word < Words.Length; word++)
        {
            ref float confidence = ref confidences.Span[word];
            confidence = Active?.AsSpan().BinarySearch(word) < 0 ? -1 : confidence > 0 ? Math.Min(confidence, 1) : 0;
        }

        var ranked = new Alternative[Math.Min(alternatives, Active?.Length ?? Words.Length)];
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            int word = FindBest(confidences.Span, evidence.Costs);
            ranked[rank] = new Alternative(Words[word], confidences.Span[word]);
            confidences.Span[word] = -1;
        }

        double runnerUp = ranked.Length > 1 ? ranked[1].Confidence : confidences.Span[FindBest(confidences.Span, evidence.Costs)];
        return new RecognitionResult(ImmutableCollectionsMarshal.AsImmutableArray(ranked), FindReason(ranked[0], runnerUp)) { Start = start, End = end };
    }

    /// <summary>Costs break ties, since confidences round to 0 among poor fits.</summary>
    private static int FindBest(ReadOnlySpan<float> confidences, ReadOnlySpan<float> costs)
    {
        int best = 0;
        for (int word = 1; word < confidences.Length; word++)
        {
            best = confidences[word] > confidences[best] || (confidences[word] == confidences[best] && costs[word] < costs[best]) ? word : best;
        }

        return best;
    }

    private RejectionReason? FindReason(Alternative best, double runnerUp)
    {
        double sensitivity = WordSensitivities.GetValueOrDefault(best.Word, Sensitivity);
        return best.Confidence > 1 - sensitivity || sensitivity == 1 ? null
            : runnerUp > best.Confidence / 2 && best.Confidence + runnerUp > 1 - sensitivity ? RejectionReason.Ambiguous
            : RejectionReason.UnknownWord;
    }
}
