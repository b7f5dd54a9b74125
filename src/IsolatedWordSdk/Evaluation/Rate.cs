namespace IsolatedWordSdk.Evaluation;

/// <summary>How often something happened.</summary>
/// <param name="Count">The times that it did.</param>
/// <param name="Total">The times that it could have.</param>
public readonly record struct Rate(int Count, int Total)
{
    /// <summary>95% of a normal distribution lies within so many standard deviations.</summary>
    internal const double Deviations = 1.959964;

    /// <summary>The share, from 0 to 1. It is 0 if there was no case.</summary>
    public double Value => Total == 0 ? 0 : (double)Count / Total;

    /// <summary>Wilson's 95% interval for the share.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            const double Z = Deviations;
            double center = Count + Z * Z / 2;
            double reach = Z * Math.Sqrt(Count * (1 - Value) + Z * Z / 4);
            double scale = Total + Z * Z;
            return (Math.Max(0, (center - reach) / scale), Math.Min(1, (center + reach) / scale));
        }
    }

    /// <summary>Writes the share as a percentage, with the counts.</summary>
    public override string ToString() => FormattableString.Invariant($"{100 * Value:0.0}% ({Count}/{Total})");

    internal static Rate Of<T>(IEnumerable<T> cases, Func<T, bool> happened)
    {
        T[] all = [.. cases];
        return new Rate(all.Count(happened), all.Length);
    }
}
