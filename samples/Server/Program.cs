using System.Net.WebSockets;
using System.Text.Json;
using IsolatedWordSdk;
using IsolatedWordSdk.Hosting;
using Server;

// dotnet run --project samples/Server -- --model /path/to/words.isw
// Without a model, it knows the synthesised demo words. It listens on loopback unless --urls says otherwise.
const int MostUploadBytes = 2_000_000;
const int LowestRate = 8000;
const int HighestRate = 192_000;

var options = new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory };
WebApplicationBuilder builder = WebApplication.CreateBuilder(options);
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5000");
builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MostUploadBytes);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

builder.Configuration["model"] ??= Path.Combine(AppContext.BaseDirectory, "demo", "enroll");
builder.Services.AddIsolatedWord(builder.Configuration);

WebApplication app = builder.Build();
app.UseDefaultFiles();
app.UseStaticFiles();
app.UseWebSockets();

app.MapGet("/words", (IRecognizer recognizer) => recognizer.Words);
app.MapPost("/recognize", RecognizeAsync);
app.Map("/listen", ListenAsync);
app.Run();

// The body is an audio file.
static async Task<IResult> RecognizeAsync(HttpRequest request, IRecognizer recognizer, CancellationToken aborted)
{
    try
    {
        using var upload = new MemoryStream();
        await request.Body.CopyToAsync(upload, aborted);
        upload.Position = 0;

        AudioClip clip = AudioClip.Load(upload, "The upload");
        RecognitionResult result = recognizer.Recognize(clip);
        return Results.Ok(Answer.Of(result));
    }
    catch (InvalidDataException notAudio)
    {
        return Results.Problem(notAudio.Message, statusCode: StatusCodes.Status400BadRequest);
    }
    catch (BadHttpRequestException refused)
    {
        return Results.Problem(refused.Message, statusCode: refused.StatusCode);
    }
}

// The request opens a WebSocket, and its query may give the sample rate.
async Task<IResult> ListenAsync(HttpContext context, RecognizerSource model, int rate = 16_000)
{
    if (!context.WebSockets.IsWebSocketRequest || rate is < LowestRate or > HighestRate)
    {
        string advice = $"Open a WebSocket, with a rate from {LowestRate} to {HighestRate}.";
        return Results.Problem(advice, statusCode: StatusCodes.Status400BadRequest);
    }

    using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
    CancellationToken stopping = app.Lifetime.ApplicationStopping;
    try
    {
        await foreach (RecognitionResult heard in model.ListenAsync(new SocketAudio(socket, rate), stopping))
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(Answer.Of(heard), JsonSerializerOptions.Web);
            await socket.SendAsync(json, WebSocketMessageType.Text, endOfMessage: true, stopping);
        }

        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, statusDescription: null, stopping);
    }
    catch (Exception error) when (error is WebSocketException or OperationCanceledException)
    {
        // The client has gone or the server is stopping, so there is nobody to tell.
    }

    return Results.Empty;
}
