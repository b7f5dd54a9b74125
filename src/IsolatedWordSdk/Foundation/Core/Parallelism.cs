using System.Runtime.ExceptionServices;

namespace IsolatedWordSdk.Core;

/// <summary>Spreads independent work over the cores, with the same results as a plain loop.</summary>
internal static class Parallelism
{
    /// <summary>
    /// Computes <c>work(0)</c> to <c>work(count − 1)</c>. A failure comes out as itself, not wrapped.
    /// </summary>
    public static T[] Map<T>(int count, Func<int, T> work, CancellationToken cancellationToken = default)
    {
        var results = new T[count];
        try
        {
            var options = new ParallelOptions
            {
                CancellationToken = cancellationToken,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            Parallel.For(0, count, options, i => results[i] = work(i));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
