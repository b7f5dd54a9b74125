using System.Net.WebSockets;
using IsolatedWordSdk;
using Server;

// dotnet run --project samples/Server -- --model /path/to/words.isw
// Without a model, it knows the synthesised demo words. It listens on loopback unless --urls says otherwise.
const int MostUploadBytes = 2_000_000;

WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5000").ConfigureKestrel(server => server.Limits.MaxRequestBodySize = MostUploadBytes);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddSingleton<ModelSource>().AddHostedService(services => services.GetRequiredService<ModelSource>());

WebApplication app = builder.Build();
app.UseDefaultFiles().UseStaticFiles().UseWebSockets();

app.MapGet("/words", (ModelSource model) => model.Current.Words);

// The body is an audio file.
app.MapPost("/recognize", async (HttpRequest request, ModelSource model, CancellationToken aborted) =>
{
    try
    {
        using var upload = new MemoryStream();
        await request.Body.CopyToAsync(upload, aborted);
        upload.Position = 0;
        return Results.Ok(Answer.Of(model.Current.Recognize(AudioClip.Load(upload, "The upload"))));
    }
    catch (Exception error) when (error is InvalidDataException or BadHttpRequestException)
    {
        return Results.Problem(error.Message, statusCode: (error as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest);
    }
});

app.Map("/listen", async (HttpContext context, ModelSource model, int rate = 16_000) =>
{
    if (!context.WebSockets.IsWebSocketRequest || rate is < 8000 or > 192_000)
    {
        return Results.Problem("Open a WebSocket, with a rate from 8000 to 192000.", statusCode: StatusCodes.Status400BadRequest);
    }

    using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
    await WordStream.RunAsync(socket, model, rate, app.Lifetime.ApplicationStopping);
    return Results.Empty;
});

app.Run();
