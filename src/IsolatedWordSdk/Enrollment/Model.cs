using System.Collections.Immutable;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Everything that a recogniser is.</summary>
internal sealed record Model(
    Pipeline Pipeline,
    Analyzer Analyzer,
    Enrolled Enrolled,
    Scorer Scorer,
    Judge Judge,
    EnrollmentReport Report)
{
    private const double LeastSecondsListenedFor = 3;

    private readonly ClipSearch _clips = new(Analyzer.LongestWord);

    public ImmutableArray<string> Words => Judge.Words;

    /// <summary>Each word's takes, in the order of the words.</summary>
    public Take[][] Takes => Enrolled.Words;

    public Adaptation Adaptation { get; } = new(Pipeline, Analyzer, Enrolled, Scorer.Calibration);

    /// <summary>For each word, how long its shortest and longest takes are, in seconds.</summary>
    public (float Shortest, float Longest)[] Durations { get; init; } = Array.ConvertAll(Enrolled.Words, Take.RangeOfSeconds);

    /// <summary>What an <see cref="ITrainableDecisionRule"/> has learned, or null.</summary>
    public byte[]? Learned { get; private init; }

    /// <summary>The longest speech that a listener takes for a word.</summary>
    /// <remarks>There is room for a slow speaker, for a breath, and for a model with longer words to be swapped in.</remarks>
    public TimeSpan LongestUtterance
    {
        get
        {
            double slowlyWithBreath = 2 * Durations.Max(word => word.Longest) + 0.5;
            return TimeSpan.FromSeconds(Math.Clamp(slowlyWithBreath, LeastSecondsListenedFor, Analyzer.LongestWord.TotalSeconds));
        }
    }

    /// <summary>What a continuous search needs, or null if the stages call for an endpointer to cut each word out.</summary>
    public SearchModel? Searched =>
        Pipeline is { PhoneticFrontEnd: { } frontEnd, Endpointer: EncoderEndpointer endpointer, Voicing: null }
            ? new SearchModel(frontEnd, Analyzer.SampleRate, endpointer, Scorer, Judge)
            : null;

    /// <summary>The model with the rule that its pipeline's makes of what it has learned.</summary>
    public Model WithLearnedRule(byte[] learned) => this with
    {
        Learned = [.. learned],
        Judge = Pipeline.DecisionRule is ITrainableDecisionRule rule ? Judge with { Rule = rule.Restore(learned) } : Judge,
    };

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives)
    {
        if (Searched is { } searched)
        {
            return _clips.Recognize(samples, sampleRate, searched, alternatives);
        }

        using Utterance utterance = Analyzer.Analyze(samples, sampleRate, Adaptation.Tolerance);
        return Decide(utterance, TimeSpan.Zero, alternatives);
    }

    /// <summary>The features of the stretch that a result of this model is about. A search may have chosen one of many.</summary>
    public FeatureSequence Describe(AudioClip clip, RecognitionResult result)
    {
        if (Searched is null)
        {
            using Utterance utterance = Analyzer.Analyze(clip.Samples.Span, clip.SampleRate);
            return utterance.HasSpeech ? utterance.Features.Copy() : default;
        }

        TimeSpan end = result.Start + Analyzer.LongestWord < result.End ? result.Start + Analyzer.LongestWord : result.End;
        return Pipeline.FrontEnd.Extract(clip.Slice(result.Start, end).Resample(Analyzer.SampleRate));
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

    /// <summary>In a stream, a sound under half or over twice as long as its word's takes is not that word, however well it warps.</summary>
    public RecognitionResult RejectIfLengthIsUnlikely(RecognitionResult result)
    {
        if (!result.IsAccepted)
        {
            return result;
        }

        (float shortest, float longest) = Durations[Words.IndexOf(result.Word)];
        double seconds = (result.End - result.Start).TotalSeconds;
        return seconds >= shortest / 2 && seconds <= 2 * longest ? result : result with { Reason = RejectionReason.UnknownWord };
    }

    /// <summary>Searches inside longer audio need frames that follow the clock.</summary>
    public IEnumerable<string> FindTimingProblems(string purpose)
    {
        bool hasCodebooks = Pipeline.Matcher is CodebookMatcher or ParallelVoicingMatcher { Matcher: CodebookMatcher };
        if (Analyzer.Format.FixedLength is not null || hasCodebooks)
        {
            yield return $"{purpose} need takes that keep their timing, which time normalisation and word codebooks lose. "
                + "Use the default pipeline.";
        }
    }

    public Scorer ScorerFor(Utterance utterance) => utterance.Conditions == default ? Scorer : Adaptation.For(utterance.Conditions);
}
