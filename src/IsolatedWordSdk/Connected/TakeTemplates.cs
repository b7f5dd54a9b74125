using IsolatedWordSdk.Adaptation;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Enrollment;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Connected;

/// <summary>Makes the templates of strings from a model's takes.</summary>
internal static class TakeTemplates
{
    /// <summary>Words in a string have no margins, so frames 33 dB under the peak are cut from both ends.</summary>
    private const float LeastShareOfPeak = 5e-4f;

    public static Inventory Of(Model model, int takesOfUnit)
    {
        IEnumerable<UnitTemplate> TemplatesOf(Take[] takes, int unit) =>
            takes
                .Spread(takesOfUnit)
                .SelectMany(
                    take => InString(take, model.Analyzer),
                    (take, frames) => new UnitTemplate(unit, frames) { Profile = take.Profile }
                );

        return new Inventory([.. model.Takes.SelectMany(TemplatesOf)], model.Pipeline.Distance);
    }

    /// <summary>A phone, which has a profile, was cut from a string already.</summary>
    private static FeatureSequence[] InString(Take take, Analyzer analyzer) =>
        analyzer is PhoneticAnalyzer phonetic && take.Profile is null
            ? phonetic.Network.Prototypes.InString(take.Features)
            : [Trim(take, analyzer)];

    private static FeatureSequence Trim(Take take, Analyzer analyzer)
    {
        // A transform may have changed the number of frames.
        if (analyzer is not SpectralAnalyzer { Bands: int bands } || take.Powers.Length != bands * take.Features.Count)
        {
            return take.Features;
        }

        return BandPowers.FindLoudFrames(take.Powers, bands, LeastShareOfPeak) is (int first, int end)
            ? take.Features.Slice(first, end - first)
            : take.Features;
    }
}
