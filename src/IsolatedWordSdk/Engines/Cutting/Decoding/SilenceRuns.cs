using System.Collections.Immutable;

namespace IsolatedWordSdk.Connected;

/// <summary>Tells a pause between words from the closure of a stop, which is part of its word.</summary>
internal static class SilenceRuns
{
    private const int ShortestPause = 15;

    private static readonly bool[] Pause = [.. Enumerable.Repeat(true, ShortestPause)];

    public static bool IsInPause(ImmutableArray<bool> isSilent, int t)
    {
        int first = Math.Max(0, t - ShortestPause + 1);
        int end = Math.Min(isSilent.Length, t + ShortestPause);
        return isSilent.AsSpan()[first..end].IndexOf(Pause) >= 0;
    }
}
