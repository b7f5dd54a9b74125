using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace IsolatedWordSdk.Decision;

/// <summary>
/// The instruments of the meter <c>IsolatedWordSdk</c>. No word and no audio is ever published. Thread-safe.
/// </summary>
internal static class Telemetry
{
    private static readonly Meter Meter = new("IsolatedWordSdk");

    private static readonly Counter<long> Results = Meter.CreateCounter<long>(
        name: "isoword.results",
        unit: "{result}",
        description: "Answers given, by source and outcome."
    );

    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        name: "isoword.duration",
        unit: "s",
        description: "The time of the call that gave an answer.",
        tags: null,
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.05, 0.1, 0.5, 1],
        }
    );

    /// <summary>Counts a result whose work began at the timestamp <paramref name="started"/>.</summary>
    public static void Record(RecognitionResult result, string source, long started)
    {
        if (!Results.Enabled && !Duration.Enabled)
        {
            return;
        }

        var sourceTag = new KeyValuePair<string, object?>("source", source);
        var outcomeTag = new KeyValuePair<string, object?>("outcome", RejectionNames.OutcomeOf(result));
        Results.Add(1, sourceTag, outcomeTag);
        Duration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, sourceTag, outcomeTag);
    }
}
