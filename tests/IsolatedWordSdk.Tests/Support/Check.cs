using IsolatedWordSdk.Features;
using IsolatedWordSdk.Matching;
using Xunit.Sdk;

namespace IsolatedWordSdk.Tests.Support;

internal static class Check
{
    /// <summary>How many times the usual number of cases to try, from <c>ISOWORD_FUZZ</c>.</summary>
    public static int Effort { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("ISOWORD_FUZZ"), out int effort) ? effort : 1;

    /// <summary>A seeded property test: the same cases on every run, and the seed of the one that fails.</summary>
    public static void Property(int cases, Action<Random> property)
    {
        var seeds = new Random(2026);
        for (int i = 0; i < cases; i++)
        {
            int seed = seeds.Next();
            try
            {
                property(new Random(seed));
            }
            catch (XunitException failure) when (failure is not SkipException)
            {
                throw new XunitException($"With the seed {seed}: {failure.Message}", failure);
            }
        }
    }

    /// <summary>Equal to within a tolerance that is relative for large values and absolute for small ones.</summary>
    public static void Near(double expected, double actual, double tolerance = 1e-4)
    {
        double allowed = tolerance * Math.Max(1, Math.Abs(expected));
        bool isClose = double.IsFinite(expected) && Math.Abs(expected - actual) <= allowed;
        Assert.True(expected == actual || isClose, $"Expected {expected}, but found {actual}.");
    }

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-4)
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            Near(wanted[i], found[i], tolerance);
        }
    }

    public static void Near(IEnumerable<double> expected, IEnumerable<float> actual, double tolerance = 1e-4) =>
        Near(expected, actual.Select(value => (double)value), tolerance);

    public static void Near(IEnumerable<float> expected, IEnumerable<float> actual, double tolerance = 1e-4) =>
        Near(expected.Select(value => (double)value), actual, tolerance);

    public static void Fails<TException>(Action action, params string[] messageParts)
        where TException : Exception
    {
        string message = Assert.ThrowsAny<TException>(action).Message;
        Assert.All(messageParts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    /// <summary>How many bytes an action allocates on this thread.</summary>
    public static long BytesAllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>The cost of every word.</summary>
    public static float[] Costs(this IWordModels models, FeatureSequence test, int words)
    {
        bool[] wanted = Arrays.Of(words, _ => true);
        float[] costs = Arrays.Of(words, _ => float.PositiveInfinity);
        models.Score(test, wanted, costs);
        return costs;
    }
}
