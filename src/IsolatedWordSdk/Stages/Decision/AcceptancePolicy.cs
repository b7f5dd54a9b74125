using System.Collections.Immutable;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Decision;

/// <summary>From evidence to a ranked answer: the one acceptance for clips, streams and strings. Immutable.</summary>
internal sealed record AcceptancePolicy(ImmutableArray<string> Words, IDecisionRule Rule)
{
    public const double DefaultSensitivity = 0.5;

    /// <summary>Stands in for the confidence of a word that is inactive, or is ranked already.</summary>
    private const float OutOfTheRunning = -1;

    public double Sensitivity { get; init; } = DefaultSensitivity;

    /// <summary>The sensitivities that differ from the common one, by word.</summary>
    public ImmutableDictionary<string, double> WordSensitivities { get; init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>The words that may be the answer in rising order, or null for all.</summary>
    /// <remarks>The others still compete, so that saying one is rejected and not misheard.</remarks>
    public int[]? Active { get; init; }

    public double SensitivityOf(string word) => WordSensitivities.GetValueOrDefault(word, Sensitivity);

    /// <summary>A typed counter-example, which is numbered after the words, is never active.</summary>
    public bool IsActive(int word) => Active is null ? word < Words.Length : Active.AsSpan().BinarySearch(word) >= 0;

    /// <summary>Whether a word may be the answer at this confidence.</summary>
    public bool Accepts(int word, double confidence)
    {
        double sensitivity = SensitivityOf(Words[word]);
        return IsActive(word) && (confidence > 1 - sensitivity || sensitivity == 1);
    }

    /// <summary>Judges an utterance that something else has cut out.</summary>
    public RecognitionResult Decide(
        WordScorer scorer,
        FeatureSequence features,
        TimeSpan start,
        TimeSpan end,
        int alternatives
    )
    {
        using var costs = new Scratch(scorer.Costs);
        Scores scores = scorer.Score(features, costs.Memory);
        return Decide(scorer.ToEvidence(scores, start, end), alternatives).Result;
    }

    /// <summary>
    /// Ranks the active words, and accepts or rejects the best. The result's times are the evidence's.
    /// </summary>
    public Verdict Decide(Evidence evidence, int alternatives)
    {
        using var confidences = new Scratch(Words.Length);
        float strongest = RateActiveWords(evidence, confidences.Span);
        int best = FindBest(confidences.Span, evidence.Costs);
        RejectionReason? reason = FindReason(best, confidences.Span, evidence);

        var ranked = new Alternative[Math.Min(alternatives, Active?.Length ?? Words.Length)];
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            int word = FindBest(confidences.Span, evidence.Costs);
            ranked[rank] = new Alternative(Words[word], confidences.Span[word]);
            confidences.Span[word] = OutOfTheRunning;
        }

        var result = new RecognitionResult(ImmutableCollectionsMarshal.AsImmutableArray(ranked), reason)
        {
            Start = evidence.Start,
            End = evidence.Start + evidence.Duration,
            IsCounterExample = evidence.IsCounterExample,
        };
        return new Verdict(result, strongest);
    }

    /// <summary>Why some words are not the answer at a confidence, beside that of the runner-up. Null if they are.</summary>
    public RejectionReason? FindReason(ReadOnlySpan<int> words, double confidence, double runnerUp)
    {
        if (AcceptsAll(words, confidence))
        {
            return null;
        }

        bool isEitherOfTwo = runnerUp > confidence / 2 && AcceptsAll(words, confidence + runnerUp);
        return isEitherOfTwo ? RejectionReason.Ambiguous : RejectionReason.UnknownWord;
    }

    private bool AcceptsAll(ReadOnlySpan<int> words, double confidence)
    {
        foreach (int word in words)
        {
            if (!Accepts(word, confidence))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Costs break ties, since confidences round to 0 among poor fits.</summary>
    private static int FindBest(ReadOnlySpan<float> confidences, ReadOnlySpan<float> costs)
    {
        int best = 0;
        for (int word = 1; word < confidences.Length; word++)
        {
            bool winsTie = confidences[word] == confidences[best] && costs[word] < costs[best];
            if (confidences[word] > confidences[best] || winsTie)
            {
                best = word;
            }
        }

        return best;
    }

    /// <summary>Writes the confidences. Returns the highest that the rule gave to any word, active or not.</summary>
    private float RateActiveWords(Evidence evidence, Span<float> confidences)
    {
        confidences.Clear();
        if (float.IsFinite(evidence.Costs[evidence.Best]))
        {
            Rule.Rate(evidence, confidences);
        }

        float strongest = 0;
        for (int word = 0; word < confidences.Length; word++)
        {
            // A custom rule may return anything.
            float confidence = confidences[word] > 0 ? Math.Min(confidences[word], 1) : 0;
            strongest = Math.Max(strongest, confidence);
            confidence = evidence.IsCounterExample ? 0 : confidence;
            confidences[word] = IsActive(word) ? confidence : OutOfTheRunning;
        }

        return strongest;
    }

    private RejectionReason? FindReason(int best, ReadOnlySpan<float> confidences, Evidence evidence)
    {
        if (evidence.IsCounterExample)
        {
            return RejectionReason.UnknownWord;
        }

        float runnerUp = 0;
        for (int word = 0; word < confidences.Length; word++)
        {
            runnerUp = word == best ? runnerUp : Math.Max(runnerUp, confidences[word]);
        }

        return FindReason([best], confidences[best], runnerUp);
    }
}

/// <summary>How an utterance has been judged.</summary>
/// <param name="Result">The answer.</param>
/// <param name="Confidence">The highest that the rule gives to any word, whatever is active.</param>
internal readonly record struct Verdict(RecognitionResult Result, float Confidence);
