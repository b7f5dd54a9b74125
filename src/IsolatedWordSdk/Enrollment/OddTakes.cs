using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Finds takes that are not their word: a cough, a slip of the tongue, a file in the wrong folder. Thread-safe.</summary>
/// <remarks>
/// A take is odd if it is far from its word's other takes by their own standard, and nearly as far as when played backwards.
/// The second test keeps an unusual voice, which a model needs.
/// </remarks>
internal sealed class OddTakes(Metric metric)
{
    private const int MostCompared = 32;
    private const float TimesUsual = 1.6f;
    private const float ShareOfBackwards = 0.6f;

    public IEnumerable<Take> Find(Take[] takes)
    {
        if (takes.Length < 3)
        {
            return [];
        }

        Take[] compared = takes.Spread(MostCompared);
        var bank = ReferenceBank.Create(new Dtw(), metric, [.. compared.Select(take => take.Features)]);
        float[] nearest = Array.ConvertAll(takes, take => Nearest(take, take.Features));
        float usual = nearest.Median();
        return takes.Where((take, i) => !IsOnlyTakeOfItsSpeaker(take) && nearest[i] > TimesUsual * usual && nearest[i] > ShareOfBackwards * Nearest(take, Reverse(take.Features))).ToArray();

        float Nearest(Take take, FeatureSequence features) =>
            bank.AlignAll(features).Where((_, i) => !ReferenceEquals(compared[i], take)).Min();

        bool IsOnlyTakeOfItsSpeaker(Take take) => take.Speaker is not null && takes.Count(other => other.Speaker == take.Speaker) == 1;
    }

    private static FeatureSequence Reverse(FeatureSequence features) => features.Pick([.. Enumerable.Range(0, features.Count).Reverse()]);
}
