using System.Collections.Immutable;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Matching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>All that a recogniser has learned and that its file holds. An engine puts it to work.</summary>
internal sealed record Model(
    Analyzer Analyzer,
    Enrolled Enrolled,
    Lazy<WordScorer> TrainedScorer,
    AcceptancePolicy Acceptance,
    EnrollmentReport Report
)
{
    private const double LeastSecondsListenedFor = 3;
    private const double SecondsOfBreath = 0.5;

    /// <summary>A word may be said up to so many times as slowly as its takes, or as fast.</summary>
    private const float MostChangeOfSpeed = 2;

    public Pipeline Pipeline => Analyzer.Pipeline;

    /// <summary>The matcher's models. Where the search needs none, they are trained only when something else asks.</summary>
    public WordScorer Scorer => TrainedScorer.Value;

    /// <summary>Whether the matcher is trained and saved with it, as <see cref="NeedsMatcher"/> decides.</summary>
    public bool HasMatcher { get; } = NeedsMatcher(Analyzer.Pipeline, Enrolled.IsOnlyTyped);

    public ImmutableArray<string> Words => Acceptance.Words;

    /// <summary>Each word's takes, in the order of the words.</summary>
    public Take[][] Takes => Enrolled.Words;

    public Durations[] Durations { get; init; } = Array.ConvertAll(Enrolled.Words, Analysis.Durations.Of);

    /// <summary>What an <see cref="ITrainableDecisionRule"/> has learned, or null.</summary>
    public byte[]? Learned { get; private init; }

    /// <summary>The sentences that are heard, or null if single words are.</summary>
    public Grammar? Grammar { get; init; }

    /// <summary>In the search, these are numbered on from the words.</summary>
    public ImmutableArray<TypedCounterExample> TypedCounterExamples { get; init; } = [];

    /// <summary>The word that a listener waits for, which is heard whatever the grammar is. It is not saved.</summary>
    public int? WakeWord { get; init; }

    /// <summary>The longest speech that a listener takes for a word or a sentence.</summary>
    /// <remarks>
    /// There is room for a slow speaker, for a breath, and for a model with longer words to be swapped in.
    /// </remarks>
    public TimeSpan LongestUtterance
    {
        get
        {
            if (Grammar is not null)
            {
                return Analyzer.LongestWord;
            }

            double slowlyWithBreath = MostChangeOfSpeed * Durations.Max(word => word.Longest) + SecondsOfBreath;
            return TimeSpan.FromSeconds(
                Math.Clamp(slowlyWithBreath, LeastSecondsListenedFor, Analyzer.LongestWord.TotalSeconds)
            );
        }
    }

    /// <summary>Whether recognising takes a matcher. Typed words under the fitted rule are judged by their paths alone.</summary>
    public static bool NeedsMatcher(Pipeline pipeline, bool isOnlyTyped) =>
        !(pipeline is { Endpointer: EncoderEndpointer, DecisionRule: FittedDecision } && isOnlyTyped);

    /// <summary>The analyser that suits a pipeline.</summary>
    public static Analyzer AnalyzerFor(Pipeline pipeline, int sampleRate)
    {
        if (pipeline.PhoneticFrontEnd is not null)
        {
            return new PhoneticAnalyzer(pipeline, sampleRate);
        }

        return pipeline.GetBandsForRetraining(sampleRate) is { } bands
            ? new SpectralAnalyzer(pipeline, sampleRate, bands)
            : new Analyzer(pipeline, sampleRate);
    }

    /// <summary>The text of a word, or of a typed counter-example.</summary>
    public string TextOf(int unit) =>
        unit < Words.Length ? Words[unit] : TypedCounterExamples[unit - Words.Length].Text;

    /// <summary>The same for some in a row.</summary>
    public string TextOf(IEnumerable<int> units) => string.Join(' ', units.Select(TextOf));

    /// <summary>The model with the rule that its pipeline's makes of what it has learned.</summary>
    public Model WithLearnedRule(byte[] learned)
    {
        Model taught = this with { Learned = [.. learned] };
        return Pipeline.DecisionRule is ITrainableDecisionRule rule ? taught.WithRule(rule.Restore(learned)) : taught;
    }

    public Model WithRule(IDecisionRule rule) => this with { Acceptance = Acceptance with { Rule = rule } };

    /// <summary>
    /// Has the matcher judge an utterance that was cut out of audio, which began <paramref name="offset"/> into a
    /// stream.
    /// </summary>
    public RecognitionResult Decide(Utterance utterance, TimeSpan offset, int alternatives)
    {
        if (!utterance.HasSpeech)
        {
            return RecognitionResult.NoSpeech;
        }

        TimeSpan start = offset + utterance.Start;
        TimeSpan end = offset + utterance.End;
        RecognitionResult result = Acceptance.Decide(
            ScorerFor(utterance),
            utterance.Features,
            start,
            end,
            alternatives
        );
        return utterance.IsTooLong ? result with { Reason = RejectionReason.TooLong } : result;
    }

    /// <summary>
    /// In a stream, a sound under half or over twice as long as its word's takes is not that word, however well it
    /// warps.
    /// </summary>
    public RecognitionResult RejectIfLengthIsUnlikely(RecognitionResult result)
    {
        if (!result.IsAccepted || Grammar is not null)
        {
            return result;
        }

        Durations usual = Durations[Words.IndexOf(result.Word)];
        double seconds = (result.End - result.Start).TotalSeconds;
        bool isLikely = seconds >= usual.Shortest / MostChangeOfSpeed && seconds <= MostChangeOfSpeed * usual.Longest;
        return isLikely ? result : result with { Reason = RejectionReason.UnknownWord };
    }

    /// <summary>Searches inside longer audio need frames that follow the clock.</summary>
    public IEnumerable<string> FindTimingProblems(string purpose)
    {
        if (Analyzer.Format.FixedLength is not null || Pipeline.Matcher.Keeps == TakeKeeping.Unordered)
        {
            yield return $"{purpose} need takes that keep their timing, "
                + "which time normalisation and word codebooks lose. Use the default pipeline.";
        }
    }

    public WordScorer ScorerFor(Utterance utterance) => utterance.AdaptedScorer ?? Scorer;
}
