using IsolatedWordSdk.Alignment;
using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Distances;
using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Enrollment;

/// <summary>
/// Finds takes that are not their word: a cough, a slip of the tongue, a file in the wrong folder. Thread-safe.
/// </summary>
/// <remarks>
/// A take is odd if it is far from its word's other takes by their own standard, and nearly as far as when played
/// backwards. The second test keeps an unusual voice, which a model needs.
/// </remarks>
internal sealed class OddTakes(IFrameDistance distance)
{
    /// <summary>Of two takes, either might be the odd one.</summary>
    private const int LeastTakes = 3;
    private const int MostCompared = 32;
    private const float TimesUsual = 1.6f;
    private const float ShareOfBackwards = 0.6f;

    public Take[] Find(Take[] takes)
    {
        if (takes.Length < LeastTakes)
        {
            return [];
        }

        Take[] compared = takes.Spread(MostCompared);
        ReferenceBank bank = new Dtw().CreateBank([.. compared.Select(take => take.Features)], distance);
        float[] nearest = Array.ConvertAll(takes, take => NearestOther(take, take.Features));
        float usual = nearest.Median();
        return [.. takes.Where(IsOdd)];

        bool IsOdd(Take take, int index)
        {
            bool isOnlyTakeOfSpeaker =
                take.Speaker is not null && takes.Count(other => other.Speaker == take.Speaker) == 1;
            bool isFar = nearest[index] > TimesUsual * usual;
            if (isOnlyTakeOfSpeaker || !isFar)
            {
                return false;
            }

            FeatureSequence backwards = take.Features.Reverse(new float[take.Features.Values.Length]);
            return nearest[index] > ShareOfBackwards * NearestOther(take, backwards);
        }

        float NearestOther(Take take, FeatureSequence features) =>
            bank.AlignAll(features).Where((_, i) => !ReferenceEquals(compared[i], take)).Min();
    }
}
