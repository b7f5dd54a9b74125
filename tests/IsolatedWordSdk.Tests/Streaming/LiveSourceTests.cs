using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using IsolatedWordSdk.Streaming;
using NAudio.Wave;
using NAudio.Wave.SampleProviders;

namespace IsolatedWordSdk.Tests.Streaming;

public sealed class LiveSourceTests : IDisposable
{
    private const int Rate = 16000;

    private static readonly string[] Words = ["play", "lights on", "stop", "next"];
    private static readonly float[] Audio = Track.Of(Words);

    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(3));

    public void Dispose() => _patience.Dispose();

    [Theory]
    [InlineData("itself", true)]
    [InlineData("itself", false)]
    [InlineData("as samples", true)]
    [InlineData("as samples", false)]
    [InlineData("in a chain", true)]
    public async Task A_buffer_is_heard_as_it_is_filled(string way, bool readFully)
    {
        var buffer = new BufferedWaveProvider(new WaveFormatExtensible(Rate, 32, 2), TimeSpan.FromSeconds(10));
        buffer.ReadFully = readFully;
        ISampleProvider chain = new WdlResamplingSampleProvider(buffer.ToSampleProvider().ToMono(), 48000);
        IAsyncEnumerable<RecognitionResult> results = way switch
        {
            "itself" => TestData.Recognizer.ListenAsync(buffer),
            "as samples" => TestData.Recognizer.ListenAsync(buffer.ToSampleProvider()),
            _ => TestData.Recognizer.ListenAsync(new VolumeSampleProvider(chain)),
        };
        Task<RecognitionResult[]> listening = results.Take(Words.Length).ToArrayAsync(_patience.Token).AsTask();

        // Each delivery waits until the listener has all but emptied the buffer, as it has between a device's.
        foreach (float[] delivery in Audio.Chunk(Rate / 10).TakeWhile(_ => !listening.IsCompleted))
        {
            float[] stereo = [.. delivery.SelectMany(sample => new[] { sample, sample })];
            buffer.AddSamples(MemoryMarshal.AsBytes(stereo.AsSpan()));
            while (buffer.BufferedDuration.TotalMilliseconds > 30 && !listening.IsCompleted)
            {
                await Task.Delay(5, _patience.Token);
            }
        }

        RecognitionResult[] heard = await listening;
        Assert.Equal(Words, heard.Select(result => result.Word));
        IEnumerable<RecognitionResult> expected = new Listener(TestData.Recognizer, Rate).Push(Audio);
        Assert.All(expected.Zip(heard), pair =>
            Assert.InRange((pair.First.Start - pair.Second.Start).TotalSeconds, -0.04, 0.04)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_buffer_that_runs_dry_gives_its_last_word(bool readFully)
    {
        var buffer = new BufferedWaveProvider(WaveFormat.CreateIeeeFloatWaveFormat(Rate, 1)) { ReadFully = readFully };
        float[] speech = [.. Signals.Silence(0.5), .. TestData.Takes("stop")[0].ToArray()];
        buffer.AddSamples(MemoryMarshal.AsBytes(speech.AsSpan()));

        // One that pads never ends, and the other must.
        IAsyncEnumerable<RecognitionResult> results = TestData.Recognizer.ListenAsync(buffer).Take(readFully ? 1 : 2);

        Assert.Equal("stop", Assert.Single(await results.ToArrayAsync(_patience.Token)).Word);
    }

    [Fact]
    public async Task An_empty_buffer_is_waited_for_until_that_is_cancelled()
    {
        var buffer = new BufferedWaveProvider(new WaveFormat(Rate, 16, 1)) { ReadFully = false };
        _patience.CancelAfter(TimeSpan.FromSeconds(0.2));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            TestData.Recognizer.ListenAsync(buffer, cancellationToken: _patience.Token).ToArrayAsync().AsTask()
        );
    }

    [Fact]
    public void The_buffer_is_found_behind_each_provider_that_the_manual_names()
    {
        static BufferedWaveProvider Buffer(WaveFormat format) => new(format);

        ISampleProvider stereo = Buffer(new WaveFormat(Rate, 16, 2)).ToSampleProvider();
        ISampleProvider[] providers =
        [
            stereo,
            Buffer(new WaveFormat(Rate, 8, 1)).ToSampleProvider(),
            Buffer(new WaveFormat(Rate, 24, 1)).ToSampleProvider(),
            Buffer(WaveFormat.CreateIeeeFloatWaveFormat(Rate, 1)).ToSampleProvider(),
            Buffer(new WaveFormatExtensible(Rate, 32, 2)).ToSampleProvider(),
            new WaveInProvider(new IdleDevice()).ToSampleProvider(),
            stereo.ToMono(),
            new VolumeSampleProvider(stereo),
            new MeteringSampleProvider(stereo),
            new WdlResamplingSampleProvider(stereo, 48_000),
        ];

        Assert.All(providers, provider =>
            Assert.True(
                LiveBuffer.Behind(provider) is not null,
                $"NAudio's {provider.GetType().Name} has moved its source."
            )
        );
        Assert.Contains(
            LiveBuffer.FormatAdapter,
            typeof(ISampleProvider).Assembly.GetTypes().Select(type => type.FullName.Replace('+', '.'))
        );
    }

    [Fact]
    public async Task A_read_that_outlasts_its_listening_is_finished_by_the_next()
    {
        using var source = new StallingSource(Track.Of(["stop"]));
        using var cancel = new CancellationTokenSource();
        Task first = TestData.Recognizer.ListenAsync(source, cancellationToken: cancel.Token).ToArrayAsync().AsTask();
        await source.Stalled.Task.WaitAsync(_patience.Token);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);

        Task<RecognitionResult[]> second = TestData
            .Recognizer.ListenAsync(source)
            .ToArrayAsync(_patience.Token)
            .AsTask();
        await Task.Delay(100, _patience.Token);
        int readsWhileStalled = source.Reads;
        source.Gate.Set();

        Assert.Equal(1, readsWhileStalled);
        Assert.Equal(new Listener(TestData.Recognizer, Rate).Hear(Track.Of(["stop"])), await second);
    }

    [Fact]
    [SupportedOSPlatform("windows")]
    public async Task A_Windows_recorder_is_heard()
    {
        bool hasLoop = Environment.GetEnvironmentVariable("ISOWORD_TEST_SINK") is not null;
        Assert.SkipUnless(OperatingSystem.IsWindows() && hasLoop, "It needs Windows, listening to its own speakers.");
        using WasapiRecorder recorder = new WasapiRecorderBuilder().WithBufferLength(1000).Build();
        using WasapiPlayer player = new WasapiPlayerBuilder().WithLatency(1000).Build();
        float[] rounds = [.. Enumerable.Repeat(Track.Of(["stop"]), 30).SelectMany(round => round)];
        byte[] speech = MemoryMarshal.AsBytes(rounds.AsSpan()).ToArray();
        player.Init(new RawSourceWaveStream(new MemoryStream(speech), WaveFormat.CreateIeeeFloatWaveFormat(Rate, 1)));

        // The word is repeated, so a busy machine that garbles one round gets another.
        ValueTask<RecognitionResult> listening = TestData.Recognizer.ListenAsync(recorder).FirstAsync(_patience.Token);
        player.Play();

        Assert.Equal("stop", (await listening).Word);
    }

    /// <summary>Its first read waits until the gate opens.</summary>
    private sealed class StallingSource(float[] samples) : ISampleProvider, IDisposable
    {
        private int _reads;
        private int _position;

        public TaskCompletionSource Stalled { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public ManualResetEventSlim Gate { get; } = new();

        public int Reads => Volatile.Read(ref _reads);

        public WaveFormat WaveFormat { get; } = WaveFormat.CreateIeeeFloatWaveFormat(Rate, 1);

        public int Read(Span<float> buffer)
        {
            Interlocked.Increment(ref _reads);
            Stalled.TrySetResult();
            Gate.Wait();
            int count = Math.Min(buffer.Length, samples.Length - _position);
            samples.AsSpan(_position, count).CopyTo(buffer);
            _position += count;
            return count;
        }

        public void Dispose() => Gate.Dispose();
    }

    private sealed class IdleDevice : IWaveIn
    {
        public event EventHandler<WaveInEventArgs> DataAvailable
        {
            add { }
            remove { }
        }

        public event EventHandler<StoppedEventArgs> RecordingStopped
        {
            add { }
            remove { }
        }

        public WaveFormat WaveFormat { get; set; } = new(Rate, 16, 1);

        public void StartRecording() { }

        public void StopRecording() { }

        public void Dispose() { }
    }
}
