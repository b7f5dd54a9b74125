using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Net.WebSockets;
using System.Text.Json;

namespace IsolatedWordSdk.Tests.Samples;

/// <summary>The sample server as a process of its own, on a free loopback port.</summary>
public sealed class ServerTests : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(3));
    private Child _server;

    private CancellationToken Patience => _patience.Token;

    public async ValueTask InitializeAsync()
    {
        TestData.Recognizer.Save(_folder["first.isw"]);
        File.CreateSymbolicLink(_folder["words.isw"], "first.isw");
        string server = TestData.Built("samples/Server", "Server.dll");
        string[] arguments = [server, "--urls", "http://127.0.0.1:0", "--model", _folder["words.isw"]];
        _server = new Child(@"listening on: (\S+)", "dotnet", arguments);
        _http.BaseAddress = new Uri(await _server.Announced);
    }

    public ValueTask DisposeAsync()
    {
        _server?.Dispose();
        _http.Dispose();
        _patience.Dispose();
        _folder.Dispose();
        return default;
    }

    [Fact]
    public async Task Bad_uploads_are_refused_and_a_new_model_drops_no_request()
    {
        HttpResponseMessage notAudio = await Post([1, 2, 3]);
        HttpResponseMessage tooLarge = await Post(new byte[3_000_000]);
        Assert.Equal(HttpStatusCode.BadRequest, notAudio.StatusCode);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, tooLarge.StatusCode);

        byte[] clip = File.ReadAllBytes(TestData.PathOf("stop"));
        string word = await Recognize(clip);
        Assert.Equal("stop", word);

        Recognizer renamed = TestData.Builder().Remove("stop").EnrollAll("halt", TestData.Takes("stop")).Build();
        renamed.Save(_folder["words.isw"]);
        while (word == "stop")
        {
            word = await Recognize(clip);
        }

        Assert.Equal("halt", word);
    }

    [Fact]
    public async Task Two_hundred_streams_at_once_get_the_words_of_one_at_a_time()
    {
        string[][] scripts =
        [
            ["stop", "play"],
            ["next"],
            ["louder", "lights on"],
        ];
        List<string[]> alone = [];
        foreach (string[] script in scripts)
        {
            string[] answers = await Stream(await Connect(), script);
            Assert.Equal(script, answers.Select(answer => JsonElement.Parse(answer).Text("word")));
            alone.Add(answers);
        }

        ClientWebSocket[] sockets = await Task.WhenAll(Arrays.Of(200, _ => Connect()));
        string[][] together = await Task.WhenAll(
            sockets.Select((socket, i) => Stream(socket, scripts[i % scripts.Length]))
        );

        Assert.Equal(Arrays.Of(sockets.Length, i => alone[i % scripts.Length]), together);
    }

    [Theory]
    [InlineData("end")]
    [InlineData("close")]
    public async Task A_word_with_no_pause_after_it_is_sent_before_the_socket_closes(string ending)
    {
        using ClientWebSocket socket = await Connect();
        float[] speech = [.. Say("play"), .. TestData.Takes("stop")[0].ToArray()];
        await socket.SendBinary(speech.ToPcm(), Patience);
        Assert.Contains("\"play\"", await socket.Receive(Patience), StringComparison.Ordinal);

        if (ending == "end")
        {
            await socket.SendText("end", Patience);
        }
        else
        {
            await socket.SendClose(Patience);
        }

        Assert.Contains("\"stop\"", await socket.Receive(Patience), StringComparison.Ordinal);
        Assert.Empty(await socket.Receive(Patience));
        Assert.NotNull(socket.CloseStatus);
    }

    [Fact]
    public async Task The_page_shows_what_a_browser_hears()
    {
        string microphone = _folder.Write("microphone.wav", Say("louder").ToClip());
        using Child browser = BrowserTab.StartBrowser(_http.BaseAddress, _folder["profile"], microphone);
        using BrowserTab page = await BrowserTab.Find(browser, "Voice commands", _http, Patience);
        await page.WaitFor("document.getElementById('status')?.textContent ?? ''", status => status != "");

        // The file plays in a loop, so a busy machine that garbles one round gets another.
        await page.Evaluate("document.getElementById('listen').click() ?? ''");
        string shown = await page.WaitFor("document.querySelector('#heard li')?.textContent ?? ''", word => word != "");
        Assert.Equal("louder", shown);

        // The microphone is cut off, a word is sent in its place, and Stop is pressed before any pause.
        int rate = int.Parse(await page.Evaluate("`${new AudioContext().sampleRate}`"), CultureInfo.InvariantCulture);
        AudioClip lastWord = Signals.Join(Signals.Silence(1.5), TestData.Takes("stop")[0].ToArray()).ToClip();
        string encoded = Convert.ToBase64String(lastWord.Resample(rate).ToArray().ToPcm());
        await page.Evaluate(
            $$"""
            {
              const send = WebSocket.prototype.send;
              const word = Uint8Array.from(atob("{{encoded}}"), letter => letter.charCodeAt(0));
              WebSocket.prototype.send = function () {
                WebSocket.prototype.send = function (data) { if (typeof data === "string") send.call(this, data); };
                send.call(this, word);
                document.getElementById("listen").click();
              };
            }
            ""
            """
        );
        await page.WaitFor("document.getElementById('listen').textContent", label => label == "Listen");
        Assert.Equal("stop", await page.Evaluate("document.querySelector('#heard li').textContent"));
    }

    private static float[] Say(params string[] words)
    {
        IEnumerable<float[]> takes = words.Select(word => TestData.Takes(word)[0].ToArray());
        return [.. Signals.Silence(0.6), .. takes.SelectMany(take => Signals.Join(take, Signals.Silence(0.8)))];
    }

    private Task<HttpResponseMessage> Post(byte[] body)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "recognize") { Content = new ByteArrayContent(body) };
        request.Headers.ExpectContinue = true;
        return _http.SendAsync(request, Patience);
    }

    private async Task<string> Recognize(byte[] file)
    {
        HttpResponseMessage response = await Post(file);
        response.EnsureSuccessStatusCode();
        JsonElement answer = await response.Content.ReadFromJsonAsync<JsonElement>();
        return answer.Text("word");
    }

    private Task<ClientWebSocket> Connect() =>
        Sockets.Connect(new Uri($"ws://{_http.BaseAddress.Authority}/listen"), Patience);

    /// <summary>Says some words into a socket, closes it, and returns the answers.</summary>
    private async Task<string[]> Stream(ClientWebSocket socket, string[] words)
    {
        // Messages of an odd length split samples between them.
        const int MessageBytes = 3201;
        using (socket)
        {
            foreach (byte[] message in Say(words).ToPcm().Chunk(MessageBytes))
            {
                await socket.SendBinary(message, Patience);
            }

            await socket.SendClose(Patience);

            List<string> answers = [];
            while (await socket.Receive(Patience) is { Length: > 0 } answer)
            {
                answers.Add(answer);
            }

            return [.. answers];
        }
    }
}
