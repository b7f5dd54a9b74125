namespace IsolatedWordSdk.Voicing;

/// <summary>Zadeh's standard membership functions (Mwangi 6.5 and 6.6).</summary>
public static class Membership
{
    /// <summary>
    /// Computes the S function: 0 at <paramref name="from"/>, ½ halfway and 1 at <paramref name="to"/>, on two
    /// parabolas. It falls if <paramref name="to"/> is the lower.
    /// </summary>
    public static double S(double value, double from, double to)
    {
        if (from == to)
        {
            return value < from ? 0 : 1;
        }

        double x = Math.Clamp((value - from) / (to - from), 0, 1);
        return x <= 0.5 ? 2 * x * x : 1 - 2 * (1 - x) * (1 - x);
    }

    /// <summary>
    /// Computes the π function: 1 at <paramref name="center"/>, with its two points of grade ½ a
    /// <paramref name="bandwidth"/> apart.
    /// </summary>
    public static double Pi(double value, double center, double bandwidth) =>
        S(-Math.Abs(value - center), -Math.Abs(bandwidth), 0);
}
