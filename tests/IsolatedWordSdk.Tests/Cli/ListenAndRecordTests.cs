using System.Diagnostics;
using System.Text;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Tests.Cli;

public sealed class ListenAndRecordTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder.Write("demo.isw", TestData.Recognizer.ToBytes());

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Listen_takes_a_file_a_piped_wav_or_raw_samples()
    {
        string path = _folder.Write("track.wav", Track.Of(Track.Words).ToClip());
        byte[] wave = File.ReadAllBytes(path);
        ToolRun file = await ToolRun.Of("listen", Model, path, "--json");
        Assert.Equal(Track.Words, file.Json.Select(line => line.GetProperty("word").GetString()));
        Assert.Equal(file, await ToolRun.Of(["listen", Model, "-", "--json"], wave, default));
        Assert.Equal(file, await ToolRun.Of(["listen", Model, "-", "--json", "--rate", "16000"], wave[(wave.AsSpan().IndexOf("data"u8) + 8)..], default));
        (await ToolRun.Of(["listen", Model, "-"], wave[100..], default)).Shows(1, "--rate");
    }

    [Fact]
    public async Task Listen_says_once_that_its_input_is_muted_or_clips()
    {
        async Task<string[]> WarningsAbout(float[] audio)
        {
            ToolRun run = await ToolRun.Of("listen", Model, _folder.Write("input.wav", audio.ToClip()), "--json");
            return run.Shows(0).Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        }

        float[] muted = [.. Scenes.Make("quiet"), .. Signals.Silence(5), .. Scenes.Make("quiet"), .. Signals.Silence(5)];
        float[] tooLoud = [.. Scenes.Make("quiet").Select(sample => Math.Clamp(40 * sample, -1, 1))];
        Assert.Contains("not muted", Assert.Single(await WarningsAbout(muted)), StringComparison.Ordinal);
        Assert.Contains("clips badly", Assert.Single(await WarningsAbout(tooLoud)), StringComparison.Ordinal);
        Assert.Empty(await WarningsAbout(Scenes.Make("musical notes")));
    }

    [Fact]
    public async Task Record_waits_through_an_alarm_for_the_word()
    {
        float[] alarm = Scenes.Over(Signals.Silence(2), [.. Signals.Tone(1800, 0.12), .. Signals.Silence(0.13)], below: 0);
        await Record([.. TestData.Takes("stop").Select(take => ((float[])[.. alarm, .. take.ToArray()]).ToClip())]);
        Assert.Equal(3, Directory.GetFiles(_folder["stop"]).Length);
        Assert.All(Directory.GetFiles(_folder["stop"]), take => Assert.Equal("stop", TestData.Recognizer.Recognize(AudioClip.Load(take)).Word));
    }

    [Fact]
    public async Task Recognize_points_a_long_recording_to_listen() =>
        (await ToolRun.Of("recognize", Model, _folder.Write("long.wav", Track.Of(Track.Words, pause: 6).ToClip()))).Shows(1, "long.wav", "isoword listen");

    [Fact]
    public async Task A_clipped_or_odd_take_is_asked_for_again()
    {
        AudioClip[] takes = TestData.Takes("stop");
        AudioClip clipped = takes[0].ToArray().Select(sample => Math.Clamp(30 * sample, -1, 1)).ToArray().ToClip();
        string output = await Record([clipped, takes[0], takes[0], TestData.Takes("next")[0], takes[0]]);
        Assert.Equal(["too loud", "Good", "Good", "did not sound like", "Good"], System.Text.RegularExpressions.Regex.Matches(output, "too loud|Good|did not sound like").Select(match => match.Value));
        Assert.Equal(["1.wav", "2.wav", "3.wav"], Directory.GetFiles(_folder["stop"]).Select(Path.GetFileName).Order());
        Assert.InRange(AudioClip.Load(_folder["stop/1.wav"]).Duration.TotalSeconds, 0.8, 1.3);
    }

    [Fact]
    public async Task A_device_that_gives_only_zeros_gets_a_message() =>
        Assert.Equal("only zeros", (await Assert.ThrowsAsync<IOException>(() => Record([Signals.Silence(10).ToClip()], noise: 0))).Message);

    [Fact]
    public async Task Record_and_listen_work_through_a_real_device()
    {
        string sink = FindSink();
        (await ToolRun.Of("listen", "--list-devices")).Shows(0, sink);
        (await ToolRun.Of("listen", Model, "--device", "no such thing")).Shows(1, "--list-devices");

        string[] record = ["record", "play", "stop", "--takes", "2", "-o", _folder["words"], "--device", sink];
        await RunUntil(lines: 9, record, sink, () => Play(Track.Of(["play", "play", "stop", "stop"], pause: 1.2)));
        (await ToolRun.Of("train", _folder["words"], "-o", _folder["own.isw"])).Shows(0, "2 words, 4 takes");
        string[] listen = ["listen", _folder["own.isw"], "--sensitivity", "1", "--device", sink];
        string[] heard = await RunUntil(lines: 2, listen, sink, () => Play(Track.Of(["stop", "play"])));
        Assert.Equal(["stop", "play"], heard.Select(line => line.Split('\t', ' ')[2]));
    }

    [Fact]
    public async Task Listening_follows_the_default_device_when_a_headset_is_unplugged()
    {
        FindSink();
        string[] headset = ["module-null-sink", "sink_name=headset", "sink_properties=device.description=headset"];
        string module = Encoding.ASCII.GetString(External.Run("pactl", ["load-module", .. headset])).Trim();
        Assert.NotNull(External.Run("pactl", "set-default-source", "headset.monitor"));

        string[] heard = await RunUntil(lines: 1, ["listen", Model], "headset", () =>
        {
            Assert.NotNull(External.Run("pactl", "unload-module", module));
            Play(Track.Of(["stop"], pause: 2.5));
        });

        Assert.Contains("stop", heard[0], StringComparison.Ordinal);
    }

    private static string FindSink()
    {
        External.Find("paplay");
        string sink = Environment.GetEnvironmentVariable("ISOWORD_TEST_SINK");
        Assert.SkipWhen(sink is null, "ISOWORD_TEST_SINK names no PulseAudio null sink; .ci/run makes one.");
        return sink;
    }

    /// <summary>Runs the tool as a process of its own, and acts once it says that it has opened the device.</summary>
    private static async Task<string[]> RunUntil(int lines, string[] arguments, string device, Action whenReady)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using Process tool = ToolRun.Start(arguments);
        try
        {
            Assert.Contains(device, await tool.StandardError.ReadLineAsync(patience.Token), StringComparison.Ordinal);
            whenReady();
            return await AsyncEnumerable.Range(0, lines)
                .Select((int _, CancellationToken _) => tool.StandardOutput.ReadLineAsync(patience.Token))
                .ToArrayAsync();
        }
        finally
        {
            tool.Kill();
        }
    }

    private void Play(float[] audio) =>
        Assert.NotNull(External.Run("paplay", $"--device={FindSink()}", _folder.Write("played.wav", audio.ToClip())));

    private async Task<string> Record(AudioClip[] takes, double noise = 3e-4)
    {
        float[] audio = [.. takes.SelectMany(take => Signals.Silence(0.5).Concat(take.ToArray()).Concat(Signals.Silence(0.9)))];
        var chunks = new Queue<float[]>(audio.Plus(Signals.Noise(1, noise)).ToClip().Resample(Microphone.SampleRate).ToArray().Chunk(480));
        using var output = new StringWriter();
        await new RecordingSession(_ => Task.FromResult(chunks.Dequeue()), "only zeros", new Terminal(output, output, isInteractive: false)).RecordAsync("stop", 3, _folder["stop"], default);
        return output.ToString();
    }
}
