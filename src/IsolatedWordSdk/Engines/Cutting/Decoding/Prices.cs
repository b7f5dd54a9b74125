using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>
/// What a frame outside any unit costs, by its kind, and what a unit costs: all in distances between unrelated frames.
/// </summary>
/// <param name="Pause">A frame of a long silence.</param>
/// <param name="Closure">A frame of a short one, such as a word has inside.</param>
/// <param name="Sound">Any other frame.</param>
/// <param name="Unit">A word or a phone.</param>
internal sealed record Prices(float Pause, float Closure, float Sound, float Unit)
{
    /// <summary>
    /// Phones are short and have no margins, so one of them would fit any silence that was not nearly free.
    /// </summary>
    public static Prices OfPhones { get; } = new(Pause: 0.15f, Closure: 0.55f, Sound: 0.7f, Unit: 0.4f);

    public static Prices OfWords { get; } = new(Pause: 0.66f, Closure: 0.66f, Sound: 0.72f, Unit: 1);

    /// <summary>
    /// A phonetic encoder tells speech from all else, so silence is nearly free and speech must be explained.
    /// </summary>
    public static Prices OfPhoneticWords { get; } = new(Pause: 0.15f, Closure: 0.15f, Sound: 1, Unit: 1);

    /// <summary>For each frame, the cost of leaving it between two units.</summary>
    public ImmutableArray<float> PricePauses(ImmutableArray<bool> isSilent, float chance)
    {
        float PriceOf(bool isOwnSilent, int t)
        {
            if (!isOwnSilent)
            {
                return Sound;
            }

            return SilenceRuns.IsInPause(isSilent, t) ? Pause : Closure;
        }

        return [.. isSilent.Select(PriceOf).Select(price => chance * price)];
    }
}
