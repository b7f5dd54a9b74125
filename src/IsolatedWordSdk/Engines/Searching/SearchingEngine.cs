using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>The engine for a phonetic encoder: one search finds words and sentences, in clips and streams.</summary>
internal sealed class SearchingEngine : IEngine
{
    private readonly Lazy<SearchLexicon> _lexicon;
    private readonly ClipSearch _clips;

    /// <exception cref="ArgumentException">The grammar does not suit the words.</exception>
    public SearchingEngine(Model model)
    {
        Model = model;
        _lexicon = new(() => SearchLexicon.Of(model));
        _clips = new ClipSearch(Analyzer.LongestWord);
        Space = MakeSpace();
    }

    private SearchingEngine(Model model, SearchingEngine shared)
    {
        Model = model;
        _lexicon = shared._lexicon;
        _clips = shared._clips;
        bool hasSameWords = model.Grammar is null || model.WakeWord == shared.Model.WakeWord;
        Space = hasSameWords && model.Grammar == shared.Model.Grammar ? shared.Space : MakeSpace();
    }

    public Model Model { get; }

    public SearchSpace Space { get; }

    public SearchLexicon Lexicon => _lexicon.Value;

    public bool AdaptsToNoise => Model.Pipeline.AdaptToNoise;

    public Automaton Answers => Space.HasSentences ? Space.Graph.Grammar : Automaton.AnyOne(Model.Words.Length);

    public IEngine With(Model changed) => new SearchingEngine(changed, shared: this);

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives) =>
        _clips.Recognize(samples, sampleRate, this, alternatives);

    /// <summary>The hypothesis that a clip's result comes from, or null if it has none.</summary>
    public (Hypothesis Hypothesis, Setting Setting)? FindHypothesis(AudioClip clip)
    {
        List<(Hypothesis Hypothesis, Setting Setting)> judged = [];
        RecognitionResult result = _clips.Recognize(
            clip.Samples.Span,
            clip.SampleRate,
            this,
            alternatives: 1,
            onJudged: (hypothesis, setting) => judged.Add((hypothesis, setting))
        );
        judged.RemoveAll(each => (each.Setting.Start, each.Setting.End) != (result.Start, result.End));
        return judged.Count == 0 ? null : judged.MaxBy(each => each.Hypothesis.Decide(each.Setting).Confidence);
    }

    /// <summary>Among other speech, what is taken for a word need not be what is loudest.</summary>
    public AudioClip Isolate(AudioClip clip)
    {
        RecognitionResult heard = Recognize(clip.Samples.Span, clip.SampleRate, alternatives: 1);
        bool isFound = heard.Reason is not (RejectionReason.NoSpeech or RejectionReason.TooLong);
        return isFound ? clip.Slice(heard.Start, heard.End) : clip;
    }

    public FeatureSequence ExtractFeatures(AudioClip clip, RecognitionResult result)
    {
        TimeSpan latestEnd = result.Start + Analyzer.LongestWord;
        AudioClip word = clip.Slice(result.Start, result.End < latestEnd ? result.End : latestEnd);
        return Model.Pipeline.FrontEnd.Extract(word.Resample(Model.Analyzer.SampleRate));
    }

    private SearchSpace MakeSpace() =>
        Model.Grammar is { } grammar ? new SearchSpace(_lexicon.Value, grammar, Model) : new SearchSpace(_lexicon);
}
