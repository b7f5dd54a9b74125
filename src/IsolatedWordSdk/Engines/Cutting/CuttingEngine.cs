using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Engines;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Cutting;

/// <summary>The engine for any stages: an endpointer cuts the word out, and the matcher scores it.</summary>
internal sealed class CuttingEngine : IEngine
{
    private readonly NoiseAdapter? _adapter;

    /// <exception cref="ArgumentException">The model has a grammar, or a typed counter-example.</exception>
    public CuttingEngine(Model model)
        : this(model, MakeAdapter(model)) { }

    private CuttingEngine(Model model, NoiseAdapter? adapter)
    {
        if (model.Grammar is not null)
        {
            throw new ArgumentException(
                "To hear a grammar, a recogniser needs a phonetic encoder with its own endpointer, "
                    + "and no voicing classifier. Use the default pipeline, or give the grammar to a ConnectedRecognizer."
            );
        }

        if (!model.TypedCounterExamples.IsEmpty)
        {
            throw new ArgumentException(
                "A typed counter-example needs a phonetic encoder with its own endpointer, and no voicing classifier. "
                    + "Use the default pipeline, or record it."
            );
        }

        Model = model;
        _adapter = adapter;
    }

    public Model Model { get; }

    public bool AdaptsToNoise =>
        _adapter is not null || (Model.Pipeline.AdaptToNoise && Model.Analyzer is PhoneticAnalyzer);

    public Analyzer ForWordsAlone => _adapter?.ForWordsAlone ?? Model.Analyzer;

    public Analyzer ForWordsInSpeech => _adapter?.ForWordsInSpeech ?? Model.Analyzer;

    public IEngine With(Model changed) => new CuttingEngine(changed, _adapter);

    public RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives)
    {
        using Utterance utterance = ForWordsAlone.FindWord(samples, sampleRate);
        return Model.Decide(utterance, TimeSpan.Zero, alternatives);
    }

    /// <summary>The endpointer cuts a take just as it cuts what is recognised.</summary>
    public AudioClip Isolate(AudioClip clip) => clip;

    public FeatureSequence ExtractFeatures(AudioClip clip, RecognitionResult result)
    {
        using Utterance utterance = Model.Analyzer.FindWord(clip.Samples.Span, clip.SampleRate);
        return utterance.HasSpeech ? utterance.Features.Copy() : default;
    }

    private static NoiseAdapter? MakeAdapter(Model model) =>
        model.Analyzer is SpectralAnalyzer spectral
            ? new NoiseAdapter(spectral, model.Enrolled, model.Scorer.Calibration)
            : null;
}
