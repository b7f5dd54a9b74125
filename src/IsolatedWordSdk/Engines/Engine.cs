using IsolatedWordSdk.Cutting;
using IsolatedWordSdk.Endpointing;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Searching;

namespace IsolatedWordSdk.Engines;

/// <summary>Chooses between the two engines, once, when a model is built or loaded.</summary>
internal static class Engine
{
    /// <exception cref="ArgumentException">The grammar does not suit the words, or the stages.</exception>
    public static IEngine For(Model model) =>
        model.Pipeline is { PhoneticFrontEnd: not null, Endpointer: EncoderEndpointer, Voicing: null }
            ? new SearchingEngine(model)
            : new CuttingEngine(model);
}
