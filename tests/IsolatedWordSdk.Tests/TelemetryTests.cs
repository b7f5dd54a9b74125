using System.Diagnostics.Metrics;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests;

public class TelemetryTests
{
    [Fact]
    public void Each_answer_is_counted_and_timed()
    {
        Recognizer recognizer = TestData.Recognizer;
        float[] word = [.. Signals.Silence(0.5), .. TestData.Takes("stop")[0].ToArray(), .. Signals.Silence(1)];
        int thread = Environment.CurrentManagedThreadId;
        List<string> seen = [];
        using var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, listener) => listener.EnableMeasurementEvents(instrument);
        meters.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value == 1, tags));
        meters.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value > 0, tags));
        meters.Start();

        recognizer.Recognize(Signals.Silence(1).ToClip());
        new Listener(recognizer, 16000).Push(word);

        string[] expected =
        [
            "isoword.results clip no-speech",
            "isoword.duration clip no-speech",
            "isoword.results stream accepted",
            "isoword.duration stream accepted",
        ];
        Assert.Equal(expected, seen);

        void Note(Instrument instrument, bool isPlausible, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            // Other tests recognise at the same time, on other threads.
            bool isOurs = instrument.Meter.Name == "IsolatedWordSdk" && Environment.CurrentManagedThreadId == thread;
            if (isOurs && isPlausible)
            {
                seen.Add($"{instrument.Name} {tags[0].Value} {tags[1].Value}");
            }
        }
    }
}
