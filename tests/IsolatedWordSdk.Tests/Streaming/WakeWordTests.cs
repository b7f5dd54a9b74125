using IsolatedWordSdk.Streaming;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Streaming;

/// <summary>Commands after a wake word, on synthesised speech.</summary>
public class WakeWordTests
{
    private static readonly ListenerOptions Waking = new() { WakeWord = "computer" };

    private static readonly Recognizer Volume = new RecognizerBuilder()
        .EnrollSpelling("computer")
        .EnrollSentences("volume (0..99){level}")
        .Build();

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.3, true)]
    [InlineData(4.5, true)]
    [InlineData(5.6, false)]
    public void A_command_counts_if_it_begins_in_time(double pause, bool counts)
    {
        float[] said = Join(Synthesised.Say("computer"), Silence(pause), Synthesised.Say("volume seventy"));

        Assert.Equal(counts ? ["volume seventy"] : [], Volume.WordsIn(Scenes.Quiet(said), Waking));
    }

    [Fact]
    public void The_wake_word_may_lie_inside_a_breath_of_speech() =>
        Assert.Equal(
            ["volume twenty"],
            Volume.WordsIn(Scenes.Quiet(Synthesised.Say("okay computer volume twenty")), Waking)
        );

    [Fact]
    public void The_app_is_told_of_the_waking_and_of_its_end_whatever_the_chunking()
    {
        float[] wake = Synthesised.Say("computer");
        float[] audio = Scenes.Quiet(Join(wake, Silence(4)), Synthesised.Say("volume seventy"));
        double wakeEnd = 1.2 + ((double)wake.Length / Track.Rate);

        Check.Property(3, random =>
        {
            List<double> told = [];
            ListenerOptions options = Waking with
            {
                WakeTimeout = TimeSpan.FromSeconds(2),
                OnWoken = time => told.Add(time.TotalSeconds),
                OnWakeTimedOut = time => told.Add(-time.TotalSeconds),
            };

            Assert.Empty(new Listener(Volume, Track.Rate, options: options).Hear(audio, random.Next(1, 50_000)));
            Check.Near([wakeEnd, -(wakeEnd + 2)], told, 0.1);
        });
    }

    [Fact]
    public void A_reset_ends_the_time_and_a_flush_does_not()
    {
        float[] wake = Scenes.Quiet(Synthesised.Say("computer"));
        float[] command = Scenes.Quiet(Synthesised.Say("volume seventy"));
        var listener = new Listener(Volume, Track.Rate, options: Waking);

        listener.Hear(wake);
        Assert.Single(listener.Hear(command));
        listener.Hear(wake);
        listener.Reset();
        Assert.Empty(listener.Hear(command));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_recorded_wake_word_goes_with_typed_commands(bool hasGrammar)
    {
        RecognizerBuilder builder = new RecognizerBuilder().EnrollAll("louder", TestData.Takes("louder"));
        _ = hasGrammar ? builder.EnrollSentences("volume seventy") : builder.EnrollSpelling("volume seventy");
        float[] command = Synthesised.Say("volume seventy");
        float[] audio = Scenes.Quiet(command, Scenes.Trim(TestData.Clip("louder")), command);

        Assert.Equal(["volume seventy"], builder.Build().WordsIn(audio, new ListenerOptions { WakeWord = "louder" }));
    }

    [Theory]
    [InlineData("default")]
    [InlineData("mfcc-dtw")]
    public void It_is_heard_by_any_stages_even_when_it_is_not_active(string preset)
    {
        Recognizer recognizer = TestData.Builder().UsePreset(preset).Build().WithActiveWords("stop");
        float[] audio = Scenes.Quiet([
            .. "stop next stop".Split(' ').Select(word => Scenes.Trim(TestData.Takes(word)[0])),
        ]);

        Assert.Equal(["stop"], recognizer.WordsIn(audio, new ListenerOptions { WakeWord = "next" }));
    }

    [Fact]
    public void It_must_be_enrolled() =>
        Check.Fails<ArgumentException>(
            () => _ = new Listener(TestData.Recognizer, Track.Rate, options: Waking),
            "'computer' is not"
        );
}
