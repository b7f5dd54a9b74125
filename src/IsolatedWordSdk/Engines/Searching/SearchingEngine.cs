using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Searching;

/// <summary>The engine for a phonetic encoder: one search finds words and sentences, in clips and streams.</summary>
internal sealed class SearchingEngine : IEngine
{
    private readonly SentenceModel? _sentences;
    private readonly ClipSearch _clips;

    /// <exception cref="ArgumentException">The grammar does not suit the words.</exception>
    public SearchingEngine(Model model)
    {
        Model = model;
        _sentences = model.Grammar is { } grammar ? new SentenceModel(grammar, model.Words, model.Scorer.Means!) : null;
        _clips = new ClipSearch(Analyzer.LongestWord);
    }

    private SearchingEngine(Model model, SearchingEngine shared)
    {
        Model = model;
        _sentences = shared._sentences;
        _clips = shared._clips;
    }

    public Model Model { get; }

    public bool AdaptsToNoise => Model.Pipeline.AdaptToNoise;

    public SearchModel Searched =>
        new(
            Model.Pipeline.PhoneticFrontEnd!,
            Model.Analyzer.SampleRate,
            (EncoderEndpointer)Model.Pipeline.Endpointer,
            Model.Scorer,
            Model.Acceptance,
            _sentences
        );

    public IEngine With(Model changed) =>
        changed.Grammar == Model.Grammar ? new SearchingEngine(changed, shared: this) : new SearchingEngine(changed);

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives) =>
        _clips.Recognize(samples, sampleRate, Searched, alternatives);

    public bool CanAnswer(string text) => _sentences?.Allows(text) ?? Model.Words.Contains(text, WordComparer.Instance);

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
}
