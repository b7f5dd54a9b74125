using System.Diagnostics;

namespace IsolatedWordSdk.Benchmarks.Evidence;

/// <summary>Times work that is too long or too varied for BenchmarkDotNet.</summary>
internal static class Clock
{
    private static readonly TimeSpan WarmingUp = TimeSpan.FromSeconds(2);

    /// <summary>The best of so many rounds that the code has been optimised for the last of them.</summary>
    public static double Warmed(Action work) => WarmedInTurns(work)[0];

    /// <summary>The same for works that take turns, so that a machine's slow spell falls on all of them.</summary>
    public static double[] WarmedInTurns(params Action[] works)
    {
        long start = Stopwatch.GetTimestamp();
        double[] best = [.. works.Select(_ => double.PositiveInfinity)];
        while (Stopwatch.GetElapsedTime(start) < works.Length * WarmingUp)
        {
            foreach ((int index, Action work) in works.Index())
            {
                best[index] = Math.Min(best[index], Milliseconds(work));
            }
        }

        return best;
    }

    /// <summary>The median time of each of some programs, which take turns.</summary>
    public static double[] MediansInTurns(int rounds, params Command[] commands) =>
        MediansInTurns(rounds, commands, command => Milliseconds(() => command.Run(), rounds: 1));

    /// <summary>The same by another measure of time.</summary>
    public static double[] MediansInTurns(int rounds, Command[] commands, Converter<Command, double> measure)
    {
        double[] Round(int number) => Array.ConvertAll(commands, measure);
        double[][] times = [.. Enumerable.Range(0, rounds).Select(Round)];
        return [.. commands.Select((_, index) => times.Select(round => round[index]).Order().ElementAt(rounds / 2))];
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
