namespace IsolatedWordSdk.Audio;

/// <summary>
/// Turns a count of samples into a time, in whole numbers so that it stays exact however long a stream runs.
/// </summary>
internal static class AudioTime
{
    public static TimeSpan Of(long samples, int sampleRate)
    {
        (long seconds, long rest) = Math.DivRem(samples, sampleRate);
        return new TimeSpan(seconds * TimeSpan.TicksPerSecond + rest * TimeSpan.TicksPerSecond / sampleRate);
    }

    /// <summary>The nearest count of samples.</summary>
    public static long ToSamples(TimeSpan time, int sampleRate) => (long)Math.Round(time.TotalSeconds * sampleRate);
}
