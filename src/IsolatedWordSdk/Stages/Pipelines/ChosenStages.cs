using System.Collections.Immutable;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using IsolatedWordSdk.Voicing;

namespace IsolatedWordSdk.Pipelines;

/// <summary>The stages that must fit each other, as far as the user has chosen them. The others are null.</summary>
internal readonly record struct ChosenStages(
    IFrontEnd? FrontEnd,
    IFrameDistance? Distance,
    IMatcher? Matcher,
    ImmutableStack<IPreselector> Preselectors,
    IVoicingClassifier? Voicing,
    int? SampleRate
)
{
    public static ChosenStages None => new() { Preselectors = [] };
}
