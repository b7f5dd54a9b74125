namespace IsolatedWordSdk.Tests.Streaming;

[Collection(nameof(NullSink))]
public sealed class MicrophoneTests : IDisposable
{
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));

    public void Dispose() => _patience.Dispose();

    [Fact]
    public async Task The_default_microphone_is_heard_in_one_line()
    {
        NullSink.Find();
        ValueTask<RecognitionResult> first = TestData.Recognizer.ListenToMicrophoneAsync().FirstAsync(_patience.Token);

        NullSink.Play(Track.Of(["stop"], pause: 2.5));

        Assert.Equal("stop", (await first).Word);
    }

    [Fact]
    public async Task What_is_said_during_a_pause_is_not_heard()
    {
        string sink = NullSink.Find();
        Assert.Contains(Microphone.List(), device => device.Name.Contains(sink, StringComparison.Ordinal));
        using var microphone = Microphone.Open(sink);
        ValueTask<RecognitionResult[]> heard = TestData
            .Recognizer.ListenAsync(microphone)
            .ToArrayAsync(_patience.Token);
        Task<AudioClip> take = microphone.RecordTakeAsync(_patience.Token);

        NullSink.Play(Track.Of(["play"], pause: 2.5));
        microphone.Pause();
        NullSink.Play(Track.Of(["next"]));
        microphone.Resume();
        NullSink.Play(Track.Of(["stop"]));
        microphone.Dispose();

        Assert.Equal(["play", "stop"], (await heard).Words());
        Assert.Equal("play", TestData.Recognizer.BestWord(await take));
    }

    [Theory]
    [InlineData("Headset", 1)]
    [InlineData("monitor", 0)]
    [InlineData("Camera", -1)]
    public void A_whole_name_wins_over_a_part_of_one(string choice, int expected)
    {
        Assert.Equal(expected, Capture.FindByName(["Monitor of Headset", "Headset"], choice));
    }

    [Fact]
    public void A_device_has_started_once_it_delivers_even_in_a_pause()
    {
        var feed = new Feed(TimeSpan.FromSeconds(10)) { IsPaused = true };
        Assert.False(feed.WaitForFirstChunk(TimeSpan.Zero));

        feed.Deliver([0]);

        Assert.True(feed.WaitForFirstChunk(TimeSpan.Zero));
    }

    [Theory]
    [InlineData("rm", "Unable to load")]
    [InlineData("truncate -s 10", "file too short")]
    public void A_native_library_that_cannot_load_is_named(string damage, string cause)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It damages the library of Linux.");
        using var folder = new TempFolder();
        string tool = Path.GetDirectoryName(TestData.Built("src/IsolatedWordSdk.Cli", "isoword.dll"));

        string output = Shell.Run(
            folder,
            $"""
            cp -r '{tool}'/*.dll '{tool}'/*.json . && mkdir runtimes && cp -r '{tool}'/runtimes/linux-* runtimes
            {damage} runtimes/*/native/libminiaudio.so
            dotnet isoword.dll listen --list-devices
            """
        );

        Assert.All(["miniaudio cannot be loaded", cause, "glibc 2.34"], part =>
            Assert.Contains(part, output, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_level_follows_the_peak_in_decibels_and_falls()
    {
        var feed = new Feed(TimeSpan.FromSeconds(10));
        Assert.Equal(0, feed.Level);

        feed.Deliver([0.001f, -0.1f]);
        Check.Near(40.0 / 60, feed.Level);

        feed.Deliver([0]);
        Assert.InRange(feed.Level, 0.6, 0.66);
    }

    [Fact]
    public async Task A_device_that_stalls_is_named()
    {
        var feed = new Feed(TimeSpan.FromMilliseconds(40));

        IOException error = await Assert.ThrowsAsync<IOException>(async () =>
            await feed.ReadAsync("Headset", _patience.Token).ToArrayAsync()
        );

        Assert.Contains("'Headset' has stopped", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_reader_gets_what_comes_after_it_began_and_one_break_for_a_pause()
    {
        var feed = new Feed(TimeSpan.FromMinutes(1));
        feed.Deliver([1]);
        ValueTask<ReadOnlyMemory<float>[]> reading = feed.ReadAsync("Headset", _patience.Token).ToArrayAsync();

        feed.Deliver([2]);
        feed.IsPaused = true;
        feed.IsPaused = true;
        feed.Deliver([3]);
        feed.IsPaused = false;
        feed.Deliver([4]);
        feed.End();

        Assert.Equal(
            [
                [2],
                [],
                [4],
            ],
            (await reading).Select(chunk => chunk.ToArray())
        );
    }
}
