using IsolatedWordSdk.Analysis;
using IsolatedWordSdk.Core;

namespace IsolatedWordSdk.Enrollment;

/// <summary>Bounds the takes that a word learns from use.</summary>
internal static class ConfirmedTakes
{
    private const int MostKept = 5;

    /// <summary>A word's takes with one more confirmed, in place of the oldest such if there are enough.</summary>
    public static Take[] Add(Take[] takes, Take heard, int mostTakes)
    {
        ILookup<bool, Take> isConfirmed = takes.ToLookup(take => take.Name.Origin == TakeOrigin.Confirmed);
        Take confirmed = heard with { Name = new TakeName(TakeOrigin.Confirmed) };
        Take[] latest = [.. isConfirmed[true].Append(confirmed).TakeLast(Math.Min(mostTakes, MostKept))];
        Take[] enrolled = [.. isConfirmed[false]];
        return [.. enrolled.Spread(mostTakes - latest.Length), .. latest];
    }
}
