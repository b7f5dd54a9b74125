using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Everything that a recogniser is. <paramref name="Takes"/> lists each word's takes, in the order of the words.</summary>
internal sealed record Model(Pipeline Pipeline, Analyzer Analyzer, Take[][] Takes, Scorer Scorer, Judge Judge, EnrollmentReport Report)
{
    public ImmutableArray<string> Words => Judge.Words;

    public Adaptation Adaptation { get; } = new(Pipeline, Analyzer, Takes);

    /// <summary>For each word, how long its shortest and longest takes are, in seconds.</summary>
    public (float Shortest, float Longest)[] Durations { get; init; } = Array.ConvertAll(Takes, own => (own.Min(take => take.Seconds), own.Max(take => take.Seconds)));

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives)
    {
        using Utterance utterance = Analyzer.Analyze(samples, sampleRate, Adaptation.Tolerance);
        return Decide(utterance, TimeSpan.Zero, alternatives);
    }

    /// <summary>Judges an utterance whose audio began <paramref name="offset"/> into a stream.</summary>
    public RecognitionResult Decide(Utterance utterance, TimeSpan offset, int alternatives)
    {
        if (!utterance.HasSpeech)
        {
            return RecognitionResult.NoSpeech;
        }

        RecognitionResult result = Judge.Decide(ScorerFor(utterance), utterance.Features, offset + utterance.Start, offset + utterance.End, alternatives);
        return utterance.IsTooLong ? result with { Reason = RejectionReason.TooLong } : result;
    }

    /// <summary>Searches inside longer audio need frames that follow the clock.</summary>
    public void ThrowIfUntimed(string purpose)
    {
        if (Analyzer.Format.FixedLength is not null || Pipeline.Matcher is CodebookMatcher or ParallelVoicingMatcher { Matcher: CodebookMatcher })
        {
            throw new ArgumentException($"{purpose} need takes that keep their timing, which time normalisation and word codebooks lose. Use the default pipeline.");
        }
    }

    public Scorer ScorerFor(Utterance utterance) => utterance.Conditions == default ? Scorer : Adaptation.For(utterance.Conditions);
}
