using System.Runtime.CompilerServices;
using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// A model of the first encoder, as the phonetic one hears its takes. It finds words for that model to judge.
/// </summary>
/// <remarks>
/// The first encoder cannot tell speech from other sounds, so it cannot search by itself. Thread-safe.
/// </remarks>
internal static class Guide
{
    private const int MostTakesOfWord = 8;

    private static readonly ConditionalWeakTable<Enrolled, StrongBox<Model?>> Made = [];

    /// <summary>
    /// The guide, which is made once. Null if the model has other stages, or a word that is not speech.
    /// </summary>
    public static Model? For(Model model)
    {
        bool hasFirstDefaultsStages =
            model is
            {
                Analyzer: SpectralAnalyzer,
                Pipeline: { FrontEnd: EncoderFrontEnd, Endpointer: SpectralEndpointer, Voicing: null }
            };
        return hasFirstDefaultsStages ? Made.GetOrAdd(model.Enrolled, Make, model).Value : null;
    }

    private static StrongBox<Model?> Make(Enrolled enrolled, Model model)
    {
        var pipeline = new Pipeline { MaxTakesPerWord = MostTakesOfWord };
        var analyzer = new PhoneticAnalyzer(pipeline, model.Analyzer.SampleRate);
        if (!enrolled.Words.All(takes => takes.Any(analyzer.HearsSpeechIn)))
        {
            return new(null);
        }

        // The guide's verdicts only choose the stretches, so the model's sensitivities have no place in it.
        Model guide = new RecognizerBuilder(model).RemoveCounterExamples().UsePipeline(pipeline).Build().Model;
        return new(guide with { Judge = new(guide.Words, guide.Judge.Rule) });
    }
}
