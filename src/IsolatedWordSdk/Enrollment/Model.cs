using System.Collections.Immutable;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Decision;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Everything that a recogniser is.</summary>
internal sealed record Model(Analyzer Analyzer, Enrolled Enrolled, Scorer Scorer, Judge Judge, EnrollmentReport Report)
{
    private const double LeastSecondsListenedFor = 3;
    private const double SecondsOfBreath = 0.5;

    /// <summary>A word may be said up to so many times as slowly as its takes, or as fast.</summary>
    private const float MostChangeOfSpeed = 2;

    private readonly NoiseAdapter? _adapter = Analyzer is SpectralAnalyzer spectral
        ? new NoiseAdapter(spectral, Enrolled, Scorer.Calibration)
        : null;

    public Pipeline Pipeline => Analyzer.Pipeline;

    public ImmutableArray<string> Words => Judge.Words;

    /// <summary>Each word's takes, in the order of the words.</summary>
    public Take[][] Takes => Enrolled.Words;

    /// <summary>
    /// The analyser for a word that is to be recognised. It notices noise, if the models are retrained in it.
    /// </summary>
    public Analyzer ForWordsAlone => _adapter?.ForWordsAlone ?? Analyzer;

    /// <summary>The same for a word among other speech.</summary>
    public Analyzer ForWordsInSpeech => _adapter?.ForWordsInSpeech ?? Analyzer;

    public bool AdaptsToNoise => _adapter is not null || (Pipeline.AdaptToNoise && Analyzer is PhoneticAnalyzer);

    public Durations[] Durations { get; init; } = Array.ConvertAll(Enrolled.Words, Analysis.Durations.Of);

    /// <summary>What an <see cref="ITrainableDecisionRule"/> has learned, or null.</summary>
    public byte[]? Learned { get; private init; }

    /// <summary>The grammar and what it takes to hear it, or null if single words are heard.</summary>
    public SentenceModel? Sentences { get; private init; }

    /// <summary>The longest speech that a listener takes for a word.</summary>
    /// <remarks>
    /// There is room for a slow speaker, for a breath, and for a model with longer words to be swapped in.
    /// </remarks>
    public TimeSpan LongestUtterance
    {
        get
        {
            if (Sentences is not null)
            {
                return Analyzer.LongestWord;
            }

            double slowlyWithBreath = MostChangeOfSpeed * Durations.Max(word => word.Longest) + SecondsOfBreath;
            return TimeSpan.FromSeconds(
                Math.Clamp(slowlyWithBreath, LeastSecondsListenedFor, Analyzer.LongestWord.TotalSeconds)
            );
        }
    }

    /// <summary>
    /// What a continuous search needs, or null if the stages call for an endpointer to cut each word out.
    /// </summary>
    public SearchModel? Searched =>
        Pipeline is { PhoneticFrontEnd: { } frontEnd, Endpointer: EncoderEndpointer endpointer, Voicing: null }
            ? new SearchModel(frontEnd, Analyzer.SampleRate, endpointer, Scorer, Judge, Sentences)
            : null;

    private ClipSearch Clips { get; init; } = new(Analyzer.LongestWord);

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

    /// <summary>The model with the rule that its pipeline's makes of what it has learned.</summary>
    public Model WithLearnedRule(byte[] learned) =>
        this with
        {
            Learned = [.. learned],
            Judge = Pipeline.DecisionRule is ITrainableDecisionRule rule
                ? Judge with
                {
                    Rule = rule.Restore(learned),
                }
                : Judge,
        };

    /// <summary>The model that hears a grammar's sentences, or single words for null.</summary>
    /// <exception cref="ArgumentException">The grammar does not suit the words, or the stages.</exception>
    public Model WithGrammar(Grammar? grammar)
    {
        if (grammar == Sentences?.Grammar)
        {
            return this;
        }

        if (Searched is null)
        {
            throw new ArgumentException(
                "To hear a grammar, a recogniser needs a phonetic encoder with its own endpointer, and no voicing classifier. "
                    + "Use the default pipeline, or give the grammar to a ConnectedRecognizer.",
                nameof(grammar)
            );
        }

        return this with
        {
            Sentences = grammar is null ? null : new SentenceModel(grammar, Words, Scorer.Means!),
            Clips = new ClipSearch(Analyzer.LongestWord),
        };
    }

    /// <summary>Whether a text is one of the words or, under a grammar, one of its sentences.</summary>
    public bool CanAnswer(string text) => Sentences?.Allows(text) ?? Words.Contains(text, WordComparer.Instance);

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives)
    {
        if (Searched is { } searched)
        {
            return Clips.Recognize(samples, sampleRate, searched, alternatives);
        }

        using Utterance utterance = ForWordsAlone.FindWord(samples, sampleRate);
        return Decide(utterance, TimeSpan.Zero, alternatives);
    }

    /// <summary>
    /// The features of the stretch that a result of this model is about. A search may have chosen one of many.
    /// </summary>
    public FeatureSequence Describe(AudioClip clip, RecognitionResult result)
    {
        if (Searched is null)
        {
            using Utterance utterance = Analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
            return utterance.HasSpeech ? utterance.Features.Copy() : default;
        }

        TimeSpan latestEnd = result.Start + Analyzer.LongestWord;
        AudioClip word = clip.Slice(result.Start, result.End < latestEnd ? result.End : latestEnd);
        return Pipeline.FrontEnd.Extract(word.Resample(Analyzer.SampleRate));
    }

    /// <summary>Judges an utterance whose audio began <paramref name="offset"/> into a stream.</summary>
    public RecognitionResult Decide(Utterance utterance, TimeSpan offset, int alternatives)
    {
        if (!utterance.HasSpeech)
        {
            return RecognitionResult.NoSpeech;
        }

        TimeSpan start = offset + utterance.Start;
        TimeSpan end = offset + utterance.End;
        RecognitionResult result = Judge.Decide(ScorerFor(utterance), utterance.Features, start, end, alternatives);
        return utterance.IsTooLong ? result with { Reason = RejectionReason.TooLong } : result;
    }

    /// <summary>
    /// In a stream, a sound under half or over twice as long as its word's takes is not that word, however well it
    /// warps.
    /// </summary>
    public RecognitionResult RejectIfLengthIsUnlikely(RecognitionResult result)
    {
        if (!result.IsAccepted || Sentences is not null)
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

    public Scorer ScorerFor(Utterance utterance) => utterance.AdaptedScorer ?? Scorer;
}
