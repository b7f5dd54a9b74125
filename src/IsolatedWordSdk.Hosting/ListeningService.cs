using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Hosting;

/// <summary>Listens until the audio ends or the host stops, and hands each word to a handler.</summary>
internal sealed class ListeningService<THandler>(
    IServiceProvider services,
    Func<IServiceProvider, IAudioSource> openAudio
) : BackgroundService
    where THandler : IWordHandler
{
    private static readonly TimeSpan BetweenTries = TimeSpan.FromSeconds(2);

    private readonly RecognizerSource _recognizer = services.GetRequiredService<RecognizerSource>();
    private readonly ILogger _logger = services.GetRequiredService<ILogger<RecognizerSource>>();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? lastProblem = null;
        while (true)
        {
            try
            {
                IAudioSource audio = openAudio(services);
                lastProblem = null;
                await ListenAsync(audio, stoppingToken).ConfigureAwait(false);
                return;
            }
            catch (IOException error)
            {
                if (error.Message != lastProblem)
                {
                    Log.AudioLost(_logger, error.Message);
                }

                lastProblem = error.Message;
            }

            await Task.Delay(BetweenTries, stoppingToken).ConfigureAwait(false);
        }
    }

    private async Task ListenAsync(IAudioSource audio, CancellationToken stoppingToken)
    {
        using var owned = audio as IDisposable;
        Log.Listening(_logger, audio.SampleRate);
        await foreach (RecognitionResult result in _recognizer.ListenAsync(audio, stoppingToken).ConfigureAwait(false))
        {
            Log.Heard(_logger, result.Word, result.Confidence);
            await HandleAsync(result, stoppingToken).ConfigureAwait(false);
        }
    }

    private async Task HandleAsync(RecognitionResult result, CancellationToken stoppingToken)
    {
        try
        {
            AsyncServiceScope scope = services.CreateAsyncScope();
            await using (scope.ConfigureAwait(false))
            {
                await scope
                    .ServiceProvider.GetRequiredService<THandler>()
                    .HandleAsync(result, stoppingToken)
                    .ConfigureAwait(false);
            }
        }
        catch (Exception error) when (!stoppingToken.IsCancellationRequested)
        {
            Log.HandlerFailed(_logger, error);
        }
    }
}
