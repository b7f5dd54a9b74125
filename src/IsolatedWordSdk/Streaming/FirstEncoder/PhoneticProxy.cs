using System.Runtime.CompilerServices;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// A model of the first encoder, as the phonetic one hears its takes. It finds words for that model to judge.
/// </summary>
/// <remarks>
/// The first encoder cannot tell speech from other sounds, so it cannot search by itself. Thread-safe.
/// </remarks>
internal static class PhoneticProxy
{
    private const int MostTakesOfWord = 8;

    private static readonly Pipeline Stages = new() { MaxTakesPerWord = MostTakesOfWord };
    private static readonly ConditionalWeakTable<Enrolled, StrongBox<bool>> AreSpoken = [];
    private static readonly ConditionalWeakTable<Enrolled, SearchingEngine> Made = [];

    /// <summary>Whether a model has the first default's stages, and only words that are speech.</summary>
    public static bool CanStandFor(Model model)
    {
        bool hasFirstDefaultsStages =
            model is
            {
                Analyzer: SpectralAnalyzer,
                Pipeline: { FrontEnd: EncoderFrontEnd, Endpointer: SpectralEndpointer, Voicing: null }
            };
        return hasFirstDefaultsStages && AreSpoken.GetOrAdd(model.Enrolled, ListenForSpeech, model).Value;
    }

    /// <summary>A model's proxy, which is trained once.</summary>
    public static SearchingEngine For(Model model) => Made.GetOrAdd(model.Enrolled, Train, model);

    private static StrongBox<bool> ListenForSpeech(Enrolled enrolled, Model model)
    {
        var analyzer = new PhoneticAnalyzer(Stages, model.Analyzer.SampleRate);
        return new(enrolled.Words.All(takes => takes.Any(analyzer.HearsSpeechIn)));
    }

    /// <summary>The proxy's verdicts only choose the stretches, so the model's sensitivities have no place in it.</summary>
    private static SearchingEngine Train(Enrolled enrolled, Model model)
    {
        Recognizer proxy = new RecognizerBuilder(model).RemoveCounterExamples().UsePipeline(Stages).Build();
        Model atUsualSensitivity = proxy.Model with { Acceptance = new(proxy.Words, Stages.DecisionRule) };
        return (SearchingEngine)proxy.Engine.With(atUsualSensitivity);
    }
}
