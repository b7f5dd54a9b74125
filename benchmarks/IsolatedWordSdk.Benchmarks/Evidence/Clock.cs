using System.Diagnostics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Times work that is too long or too varied for BenchmarkDotNet.</summary>
internal static class Clock
{
    /// <summary>The best of a few rounds.</summary>
    public static double Milliseconds(Action work, int rounds = 3) => Enumerable.Range(0, rounds).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });
}
