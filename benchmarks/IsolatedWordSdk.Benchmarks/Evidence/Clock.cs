using System.Diagnostics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Times work that is too long or too varied for BenchmarkDotNet.</summary>
internal static class Clock
{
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
