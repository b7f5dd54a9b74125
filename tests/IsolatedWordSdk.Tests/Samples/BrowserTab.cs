using System.Net.Http.Json;
using System.Net.WebSockets;
using System.Text.Json;

namespace IsolatedWordSdk.Tests.Samples;

/// <summary>A page in a headless Chromium that the test has started, driven by the DevTools protocol.</summary>
internal sealed class BrowserTab(ClientWebSocket socket, CancellationToken patience) : IDisposable
{
    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Starts a browser that can reach only loopback, and whose microphone plays a file in a loop.</summary>
    public static Child StartBrowser(Uri page, string profile, string microphone)
    {
        string[] headless = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage"];
        string[] offline =
        [
            "--disable-background-networking",
            "--disable-component-update",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ];
        string[] debuggable = ["--remote-debugging-port=0", $"--user-data-dir={profile}"];
        string[] fakeMicrophone =
        [
            "--use-fake-ui-for-media-stream",
            "--use-fake-device-for-media-stream",
            $"--use-file-for-fake-audio-capture={microphone}",
        ];
        string[] arguments = [.. headless, .. offline, .. debuggable, .. fakeMicrophone, $"{page}"];
        return new Child(@"DevTools listening on ws://([^/]+)", "chromium", arguments);
    }

    /// <summary>Waits until the browser has a tab with this title, and connects to it.</summary>
    public static async Task<BrowserTab> Find(Child browser, string title, HttpClient http, CancellationToken patience)
    {
        string list = $"http://{await browser.Announced}/json";
        while (true)
        {
            JsonElement[] tabs = await http.GetFromJsonAsync<JsonElement[]>(list, patience);
            string address = tabs.Where(tab => tab.Text("title") == title)
                .Select(tab => tab.Text("webSocketDebuggerUrl"))
                .FirstOrDefault();

            // A page whose title is known may still be loading.
            await Task.Delay(PollingInterval, patience);
            if (address is not null)
            {
                return new BrowserTab(await Sockets.Connect(new Uri(address), patience), patience);
            }
        }
    }

    /// <summary>The value of a script, which must be a string.</summary>
    public async Task<string> Evaluate(string expression)
    {
        var request = new
        {
            id = 1,
            method = "Runtime.evaluate",
            @params = new { expression, userGesture = true },
        };
        await socket.SendText(JsonSerializer.Serialize(request), patience);

        JsonElement response = JsonElement.Parse(await socket.Receive(patience));
        return response.GetProperty("result").GetProperty("result").Text("value");
    }

    /// <summary>Evaluates a script until its value is as wanted, and returns that value.</summary>
    public async Task<string> WaitFor(string expression, Func<string, bool> isWanted)
    {
        string value = await Evaluate(expression);
        while (!isWanted(value))
        {
            await Task.Delay(PollingInterval, patience);
            value = await Evaluate(expression);
        }

        return value;
    }

    public void Dispose() => socket.Dispose();
}
