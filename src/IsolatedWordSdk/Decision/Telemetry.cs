using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace IsolatedWordSdk.Decision;

/// <summary>The instruments of the meter <c>IsolatedWordSdk</c>. No word and no audio is ever published. Thread-safe.</summary>
internal static class Telemetry
{
    private static readonly Meter Meter = new("IsolatedWordSdk");
    private static readonly Counter<long> Results = Meter.CreateCounter<long>("isoword.results", "{result}", "Answers given, by source and outcome.");
    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "isoword.duration", "s", "The time of the call that gave an answer.", tags: null, new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.05, 0.1, 0.5, 1] });

    /// <summary>Counts a result whose work began at the timestamp <paramref name="started"/>.</summary>
    public static void Record(RecognitionResult result, string source, long started)
    {
        if (Results.Enabled || Duration.Enabled)
        {
            string outcome = result.Reason switch
            {
                null => "accepted",
                RejectionReason.NoSpeech => "no-speech",
                RejectionReason.UnknownWord => "unknown-word",
                RejectionReason.Ambiguous => "ambiguous",
                _ => "too-long",
            };
            Results.Add(1, new("source", source), new("outcome", outcome));
            Duration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, new("source", source), new("outcome", outcome));
        }
    }
}
