using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Streaming;

/// <summary>What an app needs while it listens: a word's audio, the start and end of speech, and takes.</summary>
public class LiveTests
{
    private static readonly string[] Said = ["play", "stop"];

    [Theory]
    [InlineData("default")]
    [InlineData("first-encoder")]
    [InlineData("mfcc-dtw")]
    public void A_word_brings_the_very_samples_that_it_was_heard_in(string preset)
    {
        float[] audio = Track.Of(Said);
        var listener = new Listener(
            TestData.Builder().UsePreset(preset).Build(),
            Track.Rate,
            options: new() { KeepAudio = true }
        );
        listener.Push(Signals.Silence(1));
        listener.Reset();

        RecognitionResult[] heard = [.. listener.Push([.. audio, .. Signals.Silence(30)])];

        Assert.Equal(Said, heard.Words());
        foreach (RecognitionResult result in heard)
        {
            int first = (int)Math.Round((result.Start.TotalSeconds - 1.1) * Track.Rate);
            Assert.Equal(audio.AsSpan(first, result.Audio.Samples.Length), result.Audio.Samples.Span);
            Check.Near((result.End - result.Start).TotalSeconds + 0.2, result.Audio.Duration.TotalSeconds, 0.001);
        }
    }

    [Fact]
    public async Task A_heard_word_can_be_rejected_by_its_own_audio()
    {
        RecognitionResult[] heard = await TestData
            .Recognizer.ListenAsync(new FakeSource(Track.Of(Said)), new() { KeepAudio = true })
            .ToArrayAsync();

        Recognizer taught = TestData.Recognizer.Reject(heard[0].Audio);

        RecognitionResult[] again = await taught.ListenAsync(new FakeSource(Track.Of(Said))).ToArrayAsync();
        Assert.Equal(["stop"], again.Words());
        Assert.Null(again[0].Audio);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("first-encoder")]
    [InlineData("mfcc-dtw")]
    public void Speech_starts_and_ends_around_each_word(string preset)
    {
        List<TimeSpan> starts = [];
        List<TimeSpan> ends = [];
        var options = new ListenerOptions { OnSpeechStarted = starts.Add, OnSpeechEnded = ends.Add };
        var listener = new Listener(TestData.Builder().UsePreset(preset).Build(), Track.Rate, options: options);

        RecognitionResult[] heard = [.. listener.Push(Track.Of(["play", "louder"]))];

        Assert.Equal(2, heard.Length);
        Check.Near(heard.Select(word => word.Start.TotalSeconds), starts.Select(time => time.TotalSeconds), 0.2);
        Check.Near(heard.Select(word => word.End.TotalSeconds), ends.Select(time => time.TotalSeconds), 0.2);
    }

    [Fact]
    public void Speech_that_is_cut_off_ends_too_and_a_beep_is_none()
    {
        List<string> notices = [];
        var options = new ListenerOptions
        {
            OnSpeechStarted = _ => notices.Add("start"),
            OnSpeechEnded = _ => notices.Add("end"),
        };
        var listener = new Listener(TestData.Recognizer, Track.Rate, options: options);

        listener.Push([.. Signals.Tone(1800, 0.3), .. Signals.Silence(1)]);
        Assert.Empty(notices);

        listener.Push(TestData.Clip("lights on").ToArray().AsSpan(0, Track.Rate * 6 / 10));
        listener.Reset();
        Assert.Equal(["start", "end"], notices);
    }

    [Fact]
    public async Task A_break_parts_two_words_that_would_run_together()
    {
        float[] first = Scenes.Say("play");
        float[] second = Scenes.Say("stop");

        RecognitionResult[] heard = await TestData
            .Recognizer.ListenAsync(new FakeSource(first, [], second))
            .ToArrayAsync();

        Assert.Equal(Said, heard.Words());
        Assert.True(heard[0].End.TotalSeconds <= (double)first.Length / Track.Rate);
    }

    [Fact]
    public async Task Takes_are_recorded_one_by_one_until_nobody_speaks()
    {
        var source = new FakeSource(Track.Of(Said, pause: 1.2), Signals.Noise(9, 5e-4), Signals.Silence(20));

        Assert.Equal("play", TestData.Recognizer.BestWord(await source.RecordTakeAsync()));
        Assert.Equal("stop", TestData.Recognizer.BestWord(await source.RecordTakeAsync()));
        Assert.Null(await source.RecordTakeAsync());
        await Assert.ThrowsAsync<IOException>(() => new FakeSource(Signals.Silence(9)).RecordTakeAsync());
    }

    [Fact]
    public async Task A_listener_for_another_rate_is_refused()
    {
        var listener = new Listener(TestData.Recognizer, sampleRate: 48_000);

        await Assert.ThrowsAsync<ArgumentException>(async () =>
            await listener.ListenAsync(new FakeSource()).ToArrayAsync()
        );
    }
}
