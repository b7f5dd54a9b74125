using System.Diagnostics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Times work that is too long or too varied for BenchmarkDotNet.</summary>
internal static class Clock
{
    private static readonly TimeSpan WarmingUp = TimeSpan.FromSeconds(1.5);

    /// <summary>The best of so many rounds that the code has been optimised for the last of them.</summary>
    public static double Warmed(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        double best = double.PositiveInfinity;
        while (Stopwatch.GetElapsedTime(start) < WarmingUp)
        {
            best = Math.Min(best, Milliseconds(work));
        }

        return best;
    }

    /// <summary>The best of a few rounds.</summary>
    public static double Milliseconds(Action work, int rounds = 3)
    {
        double best = double.PositiveInfinity;
        for (int round = 0; round < rounds; round++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return best;
    }
}
