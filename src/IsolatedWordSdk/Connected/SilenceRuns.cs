namespace IsolatedWordSdk.Connected;

/// <summary>Tells a pause between words from the closure of a stop, which is part of its word.</summary>
internal static class SilenceRuns
{
    private static readonly bool[] ShortestPause = [.. Enumerable.Repeat(true, 15)];

    public static bool IsInPause(bool[] isSilent, int t) =>
        isSilent.AsSpan(Math.Max(0, t - ShortestPause.Length + 1)..Math.Min(isSilent.Length, t + ShortestPause.Length)).IndexOf(ShortestPause) >= 0;
}
