using System.Globalization;

namespace IsolatedWordSdk.Audio;

/// <summary>
/// Turns a count of samples into a time, in whole numbers so that it stays exact however long a stream runs.
/// </summary>
internal static class AudioTime
{
    private const double MostSeconds = 1e7;

    public static TimeSpan Of(long samples, int sampleRate)
    {
        (long seconds, long rest) = Math.DivRem(samples, sampleRate);
        return new TimeSpan(seconds * TimeSpan.TicksPerSecond + rest * TimeSpan.TicksPerSecond / sampleRate);
    }

    /// <summary>The nearest count of samples.</summary>
    public static long ToSamples(TimeSpan time, int sampleRate) => (long)Math.Round(time.TotalSeconds * sampleRate);

    /// <summary>Seconds with a decimal point or comma, or null if the text is none.</summary>
    public static TimeSpan? Parse(string text)
    {
        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(
            withPoint,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double seconds
        );
        if (isNumber && seconds is >= 0 and < MostSeconds)
        {
            return TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        }

        return null;
    }
}
