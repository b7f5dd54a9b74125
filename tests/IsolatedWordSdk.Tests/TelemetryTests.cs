using System.Diagnostics.Metrics;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests;

public class TelemetryTests
{
    [Fact]
    public void Each_answer_is_counted_and_timed()
    {
        // Other tests recognise at the same time, on other threads.
        (Recognizer recognizer, int thread, List<string> seen) = (TestData.Recognizer, Environment.CurrentManagedThreadId, []);
        using var meters = new MeterListener { InstrumentPublished = (instrument, listener) => listener.EnableMeasurementEvents(instrument) };
        meters.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value == 1, tags));
        meters.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value > 0, tags));
        meters.Start();

        recognizer.Recognize(Signals.Silence(1).ToClip());
        new Listener(recognizer, 16000).Push([.. Signals.Silence(0.5), .. TestData.Takes("stop")[0].ToArray(), .. Signals.Silence(1)]);
        Assert.Equal(["isoword.results clip no-speech", "isoword.duration clip no-speech", "isoword.results stream accepted", "isoword.duration stream accepted"], seen);

        void Note(Instrument instrument, bool isSound, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            if (instrument.Meter.Name == "IsolatedWordSdk" && isSound && Environment.CurrentManagedThreadId == thread)
            {
                seen.Add($"{instrument.Name} {tags[0].Value} {tags[1].Value}");
            }
        }
    }
}
