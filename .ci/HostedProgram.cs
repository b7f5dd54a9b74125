// A generic host that listens to the microphone, for .ci/packages to compile ahead of time.
using IsolatedWordSdk;
using IsolatedWordSdk.Hosting;
using Microsoft.Extensions.Hosting;

HostApplicationBuilder builder = Host.CreateApplicationBuilder(args);
builder.Services.AddIsolatedWord<Printer>(builder.Configuration.GetSection("Voice"), _ => Microphone.Open());
await builder.Build().RunAsync();

internal sealed class Printer : IWordHandler
{
    public Task HandleAsync(RecognitionResult result, CancellationToken cancellationToken) =>
        Console.Out.WriteLineAsync(result.Word);
}
