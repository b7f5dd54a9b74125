using System.Threading.Channels;
using IsolatedWordSdk.Hosting;
using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Tests;

public sealed class HostingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(2));
    private readonly Channel<string> _handled = Channel.CreateUnbounded<string>();
    private readonly Messages _log = new();
    private readonly HostApplicationBuilder _builder = Host.CreateEmptyApplicationBuilder(settings: null);

    public HostingTests()
    {
        TestData.Recognizer.Save(Model);
        _builder.Configuration.AddInMemoryCollection([new("Voice:Model", Model)]);
        _builder.Logging.AddProvider(_log);
        _builder.Services.AddSingleton(_handled.Writer);
    }

    private string Model => _folder["words.isw"];

    private IConfiguration Voice => _builder.Configuration.GetSection("Voice");

    public void Dispose()
    {
        _log.Dispose();
        _patience.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Each_active_word_reaches_the_handler_even_after_it_fails()
    {
        Voice["ActiveWords:0"] = "play";
        Voice["ActiveWords:1"] = "stop";
        Voice["Sensitivity"] = "0.6";
        _builder.Services.AddIsolatedWord<Handler>(Voice, _ => new FakeSource(Track.Of(["play", "next", "stop"])));

        using IHost host = await StartAsync();

        Assert.Equal(["play", "stop"], await _handled.Reader.ReadAllAsync(_patience.Token).Take(2).ToArrayAsync());
        Assert.Equal(0.6, host.Services.GetRequiredService<RecognizerSource>().Current.Sensitivity);
        await WaitForLog("The handler of a word failed");
    }

    [Fact]
    public async Task Lost_audio_is_logged_and_opened_again()
    {
        int tries = 0;
        IAudioSource Open(IServiceProvider services) =>
            tries++ == 0 ? throw new IOException("Unplugged.") : new FakeSource(Track.Of(["stop"]));
        _builder.Services.AddIsolatedWord<Handler>(Voice, Open);

        using IHost host = await StartAsync();

        await WaitForLog("Unplugged.");
        Assert.Equal("stop", await _handled.Reader.ReadAsync(_patience.Token));
    }

    [Fact]
    public async Task A_damaged_model_is_passed_over_and_a_new_one_takes_over()
    {
        _builder.Services.AddIsolatedWord(Voice);
        using IHost host = await StartAsync();
        IRecognizer recognizer = host.Services.GetRequiredService<IRecognizer>();

        await File.WriteAllTextAsync(Model, "damaged");
        await WaitForLog("The earlier model stays in use");
        Assert.Equal("stop", recognizer.Recognize(TestData.Clip("stop")).Word);

        await new RecognizerBuilder().EnrollSpelling("halt").Build().SaveAsync(Model);
        await WaitForLog("with 1 words");
        Assert.Equal(["halt"], recognizer.Words);
    }

    [Fact]
    public async Task A_stream_goes_on_with_a_model_for_another_rate()
    {
        _builder.Services.AddIsolatedWord(Voice);
        using IHost host = await StartAsync();
        var source = new FakeSource(Track.Of(["play", "stop"]));
        await using IAsyncEnumerator<RecognitionResult> heard = host
            .Services.GetRequiredService<RecognizerSource>()
            .ListenAsync(source)
            .GetAsyncEnumerator();
        Assert.True(await heard.MoveNextAsync());
        TimeSpan firstEnd = heard.Current.End;

        await new RecognizerBuilder()
            .UseSampleRate(8000)
            .EnrollAll("halt", TestData.Takes("stop"))
            .Build()
            .SaveAsync(Model);
        await WaitForLog("with 1 words");

        Assert.True(await heard.MoveNextAsync());
        Assert.Equal("halt", heard.Current.Word);
        Assert.InRange((heard.Current.Start - firstEnd).TotalSeconds, 0.7, 1.5);
    }

    [Fact]
    public async Task The_handler_is_told_of_a_wake_word_and_of_its_end()
    {
        Voice["WakeWord"] = "louder";
        Voice["WakeTimeout"] = "00:00:01.2";
        float[] audio = Signals.Join(Track.Of(["next", "louder", "stop"]), Track.Of(["next"], pause: 3));
        _builder.Services.AddIsolatedWord<Handler>(Voice, _ => new FakeSource(audio));

        using IHost host = await StartAsync();

        Assert.Equal(
            ["(awake)", "stop", "(asleep)"],
            await _handled.Reader.ReadAllAsync(_patience.Token).Take(3).ToArrayAsync()
        );
    }

    [Fact]
    public void A_wrong_setting_is_tried_once_and_a_model_is_opened_once()
    {
        var loader = new ModelLoader(contentRoot: null, [], _log);
        var wrong = new IsolatedWordOptions { Model = Model, ActiveWords = { "jump" } };
        Recognizer first = loader.LoadIfChanged(new IsolatedWordOptions { Model = Model }).Recognizer;

        Check.Fails<ArgumentException>(() => loader.LoadIfChanged(wrong), "'jump'");

        Assert.Null(loader.LoadIfChanged(wrong));
        Assert.Same(first, loader.LoadIfChanged(new IsolatedWordOptions { Model = Model }).Recognizer);
    }

    [Fact]
    public void A_new_model_is_noticed_although_it_has_the_old_time_and_length()
    {
        var loader = new ModelLoader(contentRoot: null, [], _log);
        var options = new IsolatedWordOptions { Model = Model };
        DateTime time = File.GetLastWriteTimeUtc(Model);
        Recognizer SaveAndLoad(double sensitivity)
        {
            byte[] bytes = TestData.Recognizer.WithSensitivity(sensitivity).ToBytes();

            // What follows a zip archive is passed over.
            Array.Resize(ref bytes, bytes.Length + 64 - (bytes.Length % 64));
            File.WriteAllBytes(Model, bytes);
            File.SetLastWriteTimeUtc(Model, time);
            return loader.LoadIfChanged(options).Recognizer;
        }

        Assert.Equal(0.6, SaveAndLoad(0.6).Sensitivity);
        Assert.Equal(0.7, SaveAndLoad(0.7).Sensitivity);
    }

    [Fact]
    public async Task A_relative_path_starts_at_the_content_root()
    {
        _builder.Environment.ContentRootPath = _folder.Root;
        Voice["Model"] = "words.isw";
        _builder.Services.AddIsolatedWord(Voice);

        using IHost host = await StartAsync();

        Assert.Equal(TestData.Recognizer.Words, host.Services.GetRequiredService<IRecognizer>().Words);
    }

    [Fact]
    public async Task Settings_behind_a_link_that_is_swapped_take_effect()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        _folder.Write("map/first/settings.json", """{ "Voice": { "Sensitivity": 0.6 } }""");
        _folder.Write("map/second/settings.json", """{ "Voice": { "Sensitivity": 0.7 } }""");
        Directory.CreateSymbolicLink(_folder["map/..data"], "first");
        File.CreateSymbolicLink(_folder["map/settings.json"], "..data/settings.json");
        _builder.Configuration.AddJsonFile(_folder["map/settings.json"], optional: false, reloadOnChange: true);
        _builder.Services.AddIsolatedWord(Voice);
        using IHost host = await StartAsync();
        await WaitForLog("Opened");

        Directory.Delete(_folder["map/..data"]);
        Directory.CreateSymbolicLink(_folder["map/..data"], "second");

        while (host.Services.GetRequiredService<RecognizerSource>().Current.Sensitivity != 0.7)
        {
            await Task.Delay(50, _patience.Token);
        }
    }

    [Theory]
    [InlineData("WakeWord", "jump", "'jump' is not an enrolled word")]
    [InlineData("Model", "", "'Model' is missing")]
    [InlineData("Model", "gone.isw", "gone.isw does not exist")]
    [InlineData("ActiveWords:0", "jump", "'jump' is not an enrolled word")]
    public async Task A_wrong_setting_stops_the_start(string key, string value, string message)
    {
        Voice[key] = value;
        _builder.Services.AddIsolatedWord(Voice);

        Exception error = await Assert.ThrowsAnyAsync<Exception>(StartAsync);

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    private async Task<IHost> StartAsync()
    {
        IHost host = _builder.Build();
        await host.StartAsync(_patience.Token);
        return host;
    }

    private async Task WaitForLog(string part) =>
        await _log
            .Lines.Reader.ReadAllAsync(_patience.Token)
            .FirstAsync(line => line.Contains(part, StringComparison.Ordinal));

    /// <summary>Notes each word, and fails on "play".</summary>
    private sealed class Handler(ChannelWriter<string> handled) : IWordHandler
    {
        public async Task HandleAsync(RecognitionResult result, CancellationToken cancellationToken)
        {
            await handled.WriteAsync(result.Word, cancellationToken);
            if (result.Word == "play")
            {
                throw new IOException("The player is off.");
            }
        }

        public Task HandleWokenAsync(CancellationToken cancellationToken) =>
            handled.WriteAsync("(awake)", cancellationToken).AsTask();

        public Task HandleWakeTimedOutAsync(CancellationToken cancellationToken) =>
            handled.WriteAsync("(asleep)", cancellationToken).AsTask();
    }

    private sealed class Messages : ILoggerProvider, ILogger
    {
        public Channel<string> Lines { get; } = Channel.CreateUnbounded<string>();

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Lines.Writer.TryWrite(formatter(state, exception));

        public void Dispose() { }
    }
}
