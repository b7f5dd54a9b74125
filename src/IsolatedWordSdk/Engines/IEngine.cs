using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Connected;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Engines;

/// <summary>Finds a model's words in audio. Immutable and thread-safe.</summary>
internal interface IEngine
{
    Model Model { get; }

    bool AdaptsToNoise { get; }

    /// <summary>
    /// The analyser for a word that something else has found. It notices noise, if the models are retrained in it.
    /// </summary>
    Analyzer ForWordsAlone => Model.Analyzer;

    /// <summary>The same for a word among other speech.</summary>
    Analyzer ForWordsInSpeech => Model.Analyzer;

    /// <summary>The engine for this model with another acceptance or grammar. It shares all that it can.</summary>
    /// <exception cref="ArgumentException">The grammar does not suit the words, or the stages.</exception>
    IEngine With(Model changed);

    /// <summary>The likeliest word or sentence in a clip.</summary>
    RecognitionResult Recognize(ReadOnlySpan<float> samples, int sampleRate, int alternatives);

    /// <summary>What may be an answer, over the places of the words: any one of them, or a grammar's sentences.</summary>
    Automaton Answers => Automaton.AnyOne(Model.Words.Length);

    /// <summary>A clip without the other speech that lies around what it would be recognised as.</summary>
    AudioClip Isolate(AudioClip clip);

    /// <summary>The features of the stretch that a result of this engine is about.</summary>
    FeatureSequence ExtractFeatures(AudioClip clip, RecognitionResult result);
}
