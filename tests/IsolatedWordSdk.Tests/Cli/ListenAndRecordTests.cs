using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using IsolatedWordSdk.Cli;
using IsolatedWordSdk.Cli.Devices;

namespace IsolatedWordSdk.Tests.Cli;

[Collection(nameof(NullSink))]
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
        byte[] raw = wave[(wave.AsSpan().IndexOf("data"u8) + 8)..];

        ToolRun file = await ToolRun.Of("listen", Model, path, "--json");
        ToolRun piped = await ToolRun.Of(["listen", Model, "-", "--json"], wave, default);
        ToolRun withRate = await ToolRun.Of(["listen", Model, "-", "--json", "--rate", "16000"], raw, default);
        ToolRun withoutRate = await ToolRun.Of(["listen", Model, "-"], wave[100..], default);

        Assert.Equal(Track.Words, file.Json.Select(line => line.Text("word")));
        Assert.Equal(file, piped);
        Assert.Equal(file, withRate);
        withoutRate.ShowsFailure("--rate");
    }

    [Fact]
    public async Task Listen_says_once_that_its_input_is_muted_or_clips()
    {
        float[] speech = Scenes.Make("quiet");
        float[] muted = [.. speech, .. Signals.Silence(5), .. speech, .. Signals.Silence(5)];

        string[] aboutMuted = await WarningsAbout(muted);
        string[] aboutLoud = await WarningsAbout(speech.Overdriven(40));
        string[] aboutMusic = await WarningsAbout(Scenes.Make("musical notes"));

        Assert.Contains("not muted", Assert.Single(aboutMuted), StringComparison.Ordinal);
        Assert.Contains("clips badly", Assert.Single(aboutLoud), StringComparison.Ordinal);
        Assert.Empty(aboutMusic);

        async Task<string[]> WarningsAbout(float[] audio)
        {
            ToolRun run = await ToolRun.Of("listen", Model, _folder.Write("input.wav", audio.ToClip()), "--json");
            return run.ShowsSuccess().Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        }
    }

    [Fact]
    public async Task Record_waits_through_an_alarm_for_the_word()
    {
        float[] beep = [.. Signals.Tone(1800, 0.12), .. Signals.Silence(0.13)];
        float[] alarm = Scenes.Over(Signals.Silence(2), beep, below: 0);
        AudioClip[] takes = [.. TestData.Takes("stop").Select(take => Signals.Join(alarm, take.ToArray()).ToClip())];

        await Record(takes);

        string[] saved = Directory.GetFiles(_folder["stop"]);
        Assert.Equal(3, saved.Length);
        Assert.All(saved, take => Assert.Equal("stop", TestData.Recognizer.Recognize(AudioClip.Load(take)).Word));
    }

    [Fact]
    public async Task Recognize_points_a_long_recording_to_listen()
    {
        string path = _folder.Write("long.wav", Track.Of(Track.Words, pause: 6).ToClip());

        ToolRun run = await ToolRun.Of("recognize", Model, path);

        run.ShowsFailure("long.wav", "isoword listen");
    }

    [Fact]
    public async Task A_clipped_or_odd_take_is_asked_for_again()
    {
        AudioClip good = TestData.Takes("stop")[0];
        AudioClip clipped = good.ToArray().Overdriven(30).ToClip();
        AudioClip otherWord = TestData.Takes("next")[0];

        string output = await Record([clipped, good, good, otherWord, good]);

        MatchCollection verdicts = Regex.Matches(output, "too loud|Good|did not sound like");
        Assert.Equal(["too loud", "Good", "Good", "did not sound like", "Good"], verdicts.Select(match => match.Value));
        Assert.Equal(["1.wav", "2.wav", "3.wav"], Directory.GetFiles(_folder["stop"]).Select(Path.GetFileName).Order());
        Assert.InRange(AudioClip.Load(_folder["stop/1.wav"]).Duration.TotalSeconds, 0.8, 1.3);
    }

    [Fact]
    public async Task A_device_that_gives_only_zeros_gets_a_message()
    {
        AudioClip zeros = Signals.Silence(10).ToClip();

        IOException error = await Assert.ThrowsAsync<IOException>(() => Record([zeros], noise: 0));

        Assert.Contains("only zeros", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Record_and_listen_work_through_a_real_device()
    {
        string sink = NullSink.Find();

        ToolRun listing = await ToolRun.Of("listen", "--list-devices");
        ToolRun wrongName = await ToolRun.Of("listen", Model, "--device", "no such thing");
        listing.ShowsSuccess(sink);
        wrongName.ShowsFailure("no such thing", sink);

        string[] record = ["record", "play", "stop", "--takes", "2", "-o", _folder["words"], "--device", sink];
        await RunUntil(lines: 9, record, sink, () =>
            NullSink.Play(Track.Of(["play", "play", "stop", "stop"], pause: 2.5))
        );
        ToolRun training = await ToolRun.Of("train", _folder["words"], "-o", _folder["own.isw"]);
        training.ShowsSuccess("2 words, 4 takes");

        string[] listen = ["listen", _folder["own.isw"], "--sensitivity", "1", "--device", sink];
        string[] heard = await RunUntil(lines: 2, listen, sink, () => NullSink.Play(Track.Of(["stop", "play"])));
        Assert.Equal(["stop", "play"], heard.Select(line => line.Split('\t', ' ')[2]));
    }

    [Fact]
    public async Task Listening_follows_the_default_device_when_a_headset_is_unplugged()
    {
        NullSink.Find();
        string[] headset = ["module-null-sink", "sink_name=headset", "sink_properties=device.description=headset"];
        string module = Encoding.ASCII.GetString(External.Run("pactl", ["load-module", .. headset])).Trim();
        Assert.NotNull(External.Run("pactl", "set-default-source", "headset.monitor"));

        string[] heard = await RunUntil(lines: 1, ["listen", Model], "headset", () =>
        {
            Assert.NotNull(External.Run("pactl", "unload-module", module));
            NullSink.Play(Track.Of(["stop"], pause: 2.5));
        });

        Assert.Contains("stop", heard[0], StringComparison.Ordinal);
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
            return await AsyncEnumerable
                .Range(0, lines)
                .Select((int _, CancellationToken _) => tool.StandardOutput.ReadLineAsync(patience.Token))
                .ToArrayAsync();
        }
        finally
        {
            tool.Kill();
        }
    }

    private async Task<string> Record(AudioClip[] takes, double noise = 3e-4)
    {
        float[] before = Signals.Silence(0.5);
        float[] after = Signals.Silence(0.9);
        float[] speech = [.. takes.SelectMany(take => Signals.Join(before, take.ToArray(), after))];
        var source = new FakeSource(speech.Plus(Signals.Noise(1, noise)));

        using var output = new StringWriter();
        var terminal = new Terminal(output, output, isInteractive: false);
        var session = new RecordingSession(source, terminal);
        await session.RecordAsync("stop", 3, _folder["stop"], default);
        return output.ToString();
    }
}
