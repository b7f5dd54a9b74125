using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace IsolatedWordSdk.Tests.Samples;

/// <summary>The sample server as a process of its own, on a free loopback port.</summary>
public sealed class ServerTests : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(3));
    private Child _server;

    public async ValueTask InitializeAsync()
    {
        TestData.Recognizer.Save(_folder["first.isw"]);
        File.CreateSymbolicLink(_folder["words.isw"], "first.isw");
        _server = new Child(@"listening on: (\S+)", "dotnet", TestData.Built("samples/Server", "Server.dll"), "--urls", "http://127.0.0.1:0", "--model", _folder["words.isw"]);
        _http.BaseAddress = new Uri(await _server.Announced);
    }

    public ValueTask DisposeAsync()
    {
        Array.ForEach<IDisposable>([_server, _http, _patience, _folder], owned => owned?.Dispose());
        return default;
    }

    [Fact]
    public async Task Bad_uploads_are_refused_and_a_new_model_drops_no_request()
    {
        Assert.Equal(HttpStatusCode.BadRequest, (await Post([1, 2, 3])).StatusCode);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await Post(new byte[3_000_000])).StatusCode);

        byte[] clip = File.ReadAllBytes(TestData.PathOf("stop"));
        string word = await Recognize();
        Assert.Equal("stop", word);
        TestData.Takes("stop").Aggregate(TestData.Builder().Remove("stop"), (builder, take) => builder.Enroll("halt", take)).Build().Save(_folder["words.isw"]);
        while (word == "stop")
        {
            word = await Recognize();
        }

        Assert.Equal("halt", word);

        async Task<string> Recognize() => (await (await Post(clip)).EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>()).GetProperty("word").GetString();
    }

    [Fact]
    public async Task Two_hundred_streams_at_once_get_the_words_of_one_at_a_time()
    {
        string[][] scripts = [["stop", "play"], ["next"], ["louder", "lights on"]];
        List<string[]> alone = [];
        foreach (string[] script in scripts)
        {
            alone.Add(await Stream(await Connect(Listen), script));
            Assert.Equal(script, alone[^1].Select(answer => JsonElement.Parse(answer).GetProperty("word").GetString()));
        }

        ClientWebSocket[] sockets = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => Connect(Listen)));
        Assert.Equal(sockets.Select((_, i) => alone[i % 3]), await Task.WhenAll(sockets.Select((socket, i) => Stream(socket, scripts[i % 3]))));
    }

    [Theory]
    [InlineData("end")]
    [InlineData("close")]
    public async Task A_word_with_no_pause_after_it_is_sent_before_the_socket_closes(string ending)
    {
        using ClientWebSocket socket = await Connect(Listen);
        byte[] samples = ToBytes([.. Say("play"), .. TestData.Takes("stop")[0].ToArray()]);
        await socket.SendAsync(samples, WebSocketMessageType.Binary, true, _patience.Token);
        Assert.Contains("\"play\"", await Receive(socket), StringComparison.Ordinal);

        await (ending == "end"
            ? socket.SendAsync("end"u8.ToArray(), WebSocketMessageType.Text, true, _patience.Token)
            : socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, _patience.Token));

        Assert.Contains("\"stop\"", await Receive(socket), StringComparison.Ordinal);
        Assert.Empty(await Receive(socket));
        Assert.NotNull(socket.CloseStatus);
    }

    [Fact]
    public async Task The_page_shows_what_a_browser_hears()
    {
        string microphone = _folder.Write("microphone.wav", Say("louder").ToClip());
        using var browser = new Child(
            @"DevTools listening on ws://([^/]+)", "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking", "--disable-component-update",
            "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--remote-debugging-port=0", $"--user-data-dir={_folder["profile"]}",
            "--use-fake-ui-for-media-stream", "--use-fake-device-for-media-stream", $"--use-file-for-fake-audio-capture={microphone}", $"{_http.BaseAddress}");
        string tabs = $"http://{await browser.Announced}/json", address = null, shown = null;
        for (; address is null; await Task.Delay(200, _patience.Token))
        {
            address = (await _http.GetFromJsonAsync<JsonElement[]>(tabs)).Where(tab => tab.GetProperty("title").ValueEquals("Voice commands")).Select(tab => tab.GetProperty("webSocketDebuggerUrl").GetString()).FirstOrDefault();
        }

        // The file plays in a loop, so a busy machine that garbles one round gets another.
        using ClientWebSocket page = await Connect(new Uri(address));
        while (await Evaluate("document.getElementById('status')?.textContent ?? ''") == "")
        {
            await Task.Delay(200, _patience.Token);
        }

        await Evaluate("document.getElementById('listen').click() ?? ''");
        for (; string.IsNullOrEmpty(shown); await Task.Delay(200, _patience.Token))
        {
            shown = await Evaluate("document.querySelector('#heard li')?.textContent ?? ''");
        }

        Assert.Equal("louder", shown);

        // The microphone is cut off, a word is sent in its place, and Stop is pressed before any pause.
        await Evaluate($$"""
            {
              const send = WebSocket.prototype.send;
              const word = Uint8Array.from(atob("{{await LastWord()}}"), letter => letter.charCodeAt(0));
              WebSocket.prototype.send = function () {
                WebSocket.prototype.send = function (data) { if (typeof data === "string") send.call(this, data); };
                send.call(this, word);
                document.getElementById("listen").click();
              };
            }
            ""
            """);
        while (await Evaluate("document.getElementById('listen').textContent") != "Listen")
        {
            await Task.Delay(200, _patience.Token);
        }

        Assert.Equal("stop", await Evaluate("document.querySelector('#heard li').textContent"));

        async Task<string> LastWord()
        {
            int rate = int.Parse(await Evaluate("`${new AudioContext().sampleRate}`"), CultureInfo.InvariantCulture);
            float[] speech = [.. Signals.Silence(1.5), .. TestData.Takes("stop")[0].ToArray()];
            return Convert.ToBase64String(ToBytes(speech.ToClip().Resample(rate).ToArray()));
        }

        async Task<string> Evaluate(string expression)
        {
            await page.SendAsync(JsonSerializer.SerializeToUtf8Bytes(new { id = 1, method = "Runtime.evaluate", @params = new { expression, userGesture = true } }), WebSocketMessageType.Text, true, _patience.Token);
            return JsonElement.Parse(await Receive(page)).GetProperty("result").GetProperty("result").GetProperty("value").GetString();
        }
    }

    private Uri Listen => new($"ws://{_http.BaseAddress.Authority}/listen");

    private static float[] Say(params string[] words) => [.. Signals.Silence(0.6), .. words.SelectMany(word => TestData.Takes(word)[0].ToArray().Concat(Signals.Silence(0.8)))];

    private static byte[] ToBytes(float[] samples) =>
        MemoryMarshal.AsBytes<short>([.. samples.Select(sample => (short)(32767 * sample))]).ToArray();

    private Task<HttpResponseMessage> Post(byte[] body) =>
        _http.SendAsync(new HttpRequestMessage(HttpMethod.Post, "recognize") { Content = new ByteArrayContent(body), Headers = { ExpectContinue = true } }, _patience.Token);

    private async Task<ClientWebSocket> Connect(Uri address)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        await socket.ConnectAsync(address, _patience.Token);
        return socket;
    }

    private async Task<string> Receive(ClientWebSocket socket)
    {
        byte[] buffer = new byte[4096];
        return System.Text.Encoding.UTF8.GetString(buffer, 0, (await socket.ReceiveAsync(buffer, _patience.Token)).Count);
    }

    /// <summary>Messages of an odd length split samples between them.</summary>
    private async Task<string[]> Stream(ClientWebSocket socket, string[] words)
    {
        using (socket)
        {
            foreach (byte[] message in ToBytes(Say(words)).Chunk(3201))
            {
                await socket.SendAsync(message, WebSocketMessageType.Binary, true, _patience.Token);
            }

            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, _patience.Token);
            List<string> answers = [];
            while (await Receive(socket) is { Length: > 0 } answer)
            {
                answers.Add(answer);
            }

            return [.. answers];
        }
    }
}
