using System.Threading.Channels;
using IsolatedWordSdk.Streaming;
using NAudio.Wave;
using static IsolatedWordSdk.Tests.Support.Signals;

namespace IsolatedWordSdk.Tests.Streaming;

public class ListenerTests
{
    private static readonly float[] Audio = Track.Of(Track.Words);

    [Theory]
    [InlineData(16000, 1, false)]
    [InlineData(44100, 2, false)]
    [InlineData(8000, 3, true)]
    public void The_chunks_do_not_matter(int rate, int channels, bool spotting)
    {
        float[] mono = Audio.ToClip().Resample(rate).ToArray();
        float[] audio = [.. mono.SelectMany(InOppositeAndSilentChannels)];

        RecognitionResult[] whole = Hear(audio.Length);

        Assert.Equal(Track.Words, whole.Words());
        Assert.All([7, 161, 5000], chunk => Assert.Equal(whole, Hear(chunk)));

        IEnumerable<float> InOppositeAndSilentChannels(float sample) => new[] { sample, -sample, 0 }.Take(channels);

        RecognitionResult[] Hear(int chunk)
        {
            var listener = new Listener(TestData.Recognizer, rate, channels, new() { Spotting = spotting });
            return listener.Hear(audio, chunk);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5e-4)]
    [InlineData(8e-3)]
    public void Each_word_comes_once_within_350_ms_and_with_its_onset(double noise)
    {
        var listener = new Listener(TestData.Recognizer, 16000);

        var heard = listener.PushTimed(Track.Of(Track.Words, noise), chunk: 80);

        Assert.Equal(Track.Words, heard.Select(each => each.Result.Word));
        Assert.All(heard, each => Assert.InRange(each.Delay.TotalMilliseconds, 0, 350));
        Assert.InRange(heard[0].Result.Start.TotalSeconds, 0.75, 0.9);
    }

    [Fact]
    public void A_word_that_fills_the_whole_stream_comes_with_the_flush()
    {
        var listener = new Listener(TestData.Recognizer, 16000);

        Assert.Empty(listener.Push(TestData.Clip("louder").ToArray().AsSpan(800)));
        Assert.Equal("louder", Assert.Single(listener.Flush()).Word);
        Assert.Empty(listener.Flush());
    }

    [Fact]
    public void Nothing_fires_after_a_reset_and_time_runs_on()
    {
        var listener = new Listener(TestData.Recognizer, 16000);
        listener.Push(TestData.Clip("louder").ToArray());

        listener.Reset();
        TimeSpan before = listener.Position;
        RecognitionResult next = Assert.Single(listener.Hear(Track.Of(["play"])));

        Assert.Equal("play", next.Word);
        Assert.InRange((next.Start - before).TotalSeconds, 0.75, 0.9);
    }

    [Fact]
    public void A_rise_in_the_noise_is_followed()
    {
        float[] audio = [.. Track.Of(["play"]), .. Noise(3, 8e-3), .. Track.Of(["stop"], 8e-3), .. Track.Of(["next"])];

        Assert.Equal(["play", "stop", "next"], TestData.Recognizer.WordsIn(audio));
    }

    [Theory]
    [InlineData("default", 30)]
    [InlineData("mfcc-dtw", 24 * 60)]
    public void Quiet_allocates_nothing_and_leaves_the_times_exact(string preset, int quietMinutes)
    {
        Recognizer recognizer = TestData.Builder().UsePreset(preset).UseSampleRate(8000).Build();
        var listener = new Listener(recognizer, 8000);
        float[] minute = Noise(60, 5e-4, rate: 8000);
        float[] word = Track.Of(["play"]).ToClip().Resample(8000).ToArray();
        listener.Push(minute);
        RecognitionResult first = Assert.Single(listener.Push(word));
        listener.Push(minute);

        int heard = 0;
        long allocated = Check.BytesAllocatedBy(() =>
        {
            for (int minutes = 1; minutes < quietMinutes; minutes++)
            {
                heard += listener.Push(minute).Length;
            }
        });
        RecognitionResult last = Assert.Single(listener.Push(word));

        // A pool may be trimmed and refilled once or twice in that time. One object for each frame would be megabytes.
        Assert.InRange(allocated, 0, 200_000);
        Assert.Equal(0, heard);
        TimeSpan expected = first.Start + TimeSpan.FromMinutes(quietMinutes) + word.ToClip(8000).Duration;
        Assert.InRange((last.Start - expected).TotalMilliseconds, -20, 20);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("mfcc-dtw")]
    public void A_flush_reuses_the_memory_and_forgets_the_audio(string preset)
    {
        var listener = new Listener(TestData.Builder().UsePreset(preset).Build(), Track.Rate);
        float[] audio = Track.Of(["play", "stop"]);
        RecognitionResult[] first = listener.Hear(audio);
        listener.Push(audio.AsSpan(0, 18_000));
        listener.Reset();
        TimeSpan origin = listener.Position;

        RecognitionResult[] again = listener.Hear(audio);

        Assert.NotEmpty(first);
        Assert.Equal(
            first,
            again.Select(result => result with { Start = result.Start - origin, End = result.End - origin })
        );
        Assert.InRange(Check.BytesAllocatedBy(() => listener.Flush()), 0, 50_000);
    }

    [Fact]
    public void The_vocabulary_narrows_at_run_time()
    {
        var listener = new Listener(TestData.Recognizer, 16000, options: new() { ReportRejections = true });

        listener.Recognizer = TestData.Recognizer.WithActiveWords("stop", "next");
        RecognitionResult[] heard = listener.Hear(Audio);

        Assert.Equal([null, null, "stop", "next", null], heard.Words());
        Assert.All(heard, result => Assert.Equal(2, result.Alternatives.Length));
        Check.Fails<ArgumentException>(() => TestData.Recognizer.WithActiveWords(), "at least one");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_the_first_encoder_too_only_spotting_finds_a_word_inside_running_speech(bool atPauses)
    {
        Recognizer recognizer = TestData.Builder().UsePreset("first-encoder").Build();
        float[] audio = Scenes.Quiet([.. Scenes.Talk(), .. Scenes.Say("louder"), .. Scenes.Talk()]);
        var options = new ListenerOptions { Cutter = atPauses ? new PauseCutter() : null };

        Assert.Equal(["louder"], recognizer.WordsIn(audio, options with { Spotting = true }));
        Assert.Empty(recognizer.WordsIn(audio, options));
    }

    [Fact]
    public void Listeners_share_a_recogniser()
    {
        string[] transcripts = [.. Enumerable.Range(100, 6).AsParallel().Select(Transcribe)];

        Assert.Single(transcripts.Distinct());

        static string Transcribe(int chunk)
        {
            IEnumerable<RecognitionResult> heard = new Listener(TestData.Recognizer, 16000).Hear(Audio, chunk);
            return string.Join('|', heard);
        }
    }

    [Fact]
    public void A_chunk_with_NaN_is_refused_and_does_no_harm()
    {
        var listener = new Listener(TestData.Recognizer, 16000);

        Check.Fails<ArgumentException>(() => listener.Push([0, float.NaN]), "not a finite number");
        Assert.Equal(Track.Words, listener.Hear(Audio).Words());
    }

    [Fact]
    public async Task NAudio_sources_are_heard()
    {
        byte[] pcm = Audio.ToPcm();
        using var device = new FakeDevice(pcm);
        using var wave = new RawSourceWaveStream(new MemoryStream(pcm), device.WaveFormat);

        RecognitionResult[] fromDevice = await TestData.Recognizer.ListenAsync(device).ToArrayAsync();
        RecognitionResult[] fromProvider = await TestData
            .Recognizer.ListenAsync(wave.ToSampleProvider())
            .ToArrayAsync();

        Assert.Equal(Track.Words, fromDevice.Words());
        Assert.Equal(Track.Words, fromProvider.Words());
        Assert.True(device.WasStopped);
    }

    [Fact]
    public async Task Cancelling_or_leaving_does_not_wait_for_speech()
    {
        // The channel is never completed.
        var chunks = Channel.CreateUnbounded<ReadOnlyMemory<float>>();
        chunks.Writer.TryWrite(Audio);

        RecognitionResult first = await Listen(CancellationToken.None).FirstAsync();
        Assert.Equal("play", first.Word);

        using var cancellation = new CancellationTokenSource();
        Task<RecognitionResult[]> waiting = Listen(cancellation.Token).ToArrayAsync().AsTask();
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);

        IAsyncEnumerable<RecognitionResult> Listen(CancellationToken token) =>
            new Listener(TestData.Recognizer, 16000).ListenAsync(
                chunks.Reader.ReadAllAsync(CancellationToken.None),
                token
            );
    }

    private sealed class FakeDevice(byte[] pcm) : IWaveIn
    {
        public event EventHandler<WaveInEventArgs> DataAvailable;

        public event EventHandler<StoppedEventArgs> RecordingStopped;

        public WaveFormat WaveFormat { get; set; } = new(16000, 16, 1);

        public bool WasStopped { get; private set; }

        public void StartRecording() =>
            Task.Run(() =>
            {
                foreach (byte[] chunk in pcm.Chunk(960))
                {
                    DataAvailable(this, new WaveInEventArgs(chunk, chunk.Length));
                }

                RecordingStopped(this, new StoppedEventArgs());
            });

        public void StopRecording() => WasStopped = true;

        public void Dispose() { }
    }
}
