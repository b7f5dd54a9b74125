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
        await foreach (Heard heard in _recognizer.HearAsync(audio, stoppingToken).ConfigureAwait(false))
        {
            await HandleAsync(heard, stoppingToken).ConfigureAwait(false);
        }
    }

    private Task Tell(IWordHandler handler, Heard heard, CancellationToken stoppingToken)
    {
        if (heard.Result is not { } result)
        {
            return heard.IsAwake
                ? handler.HandleWokenAsync(stoppingToken)
                : handler.HandleWakeTimedOutAsync(stoppingToken);
        }

        Log.Heard(_logger, result.Word, result.Confidence);
        return handler.HandleAsync(result, stoppingToken);
    }

    private async Task HandleAsync(Heard heard, CancellationToken stoppingToken)
    {
        try
        {
            AsyncServiceScope scope = services.CreateAsyncScope();
            await using (scope.ConfigureAwait(false))
            {
                THandler handler = scope.ServiceProvider.GetRequiredService<THandler>();
                await Tell(handler, heard, stoppingToken).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (!stoppingToken.IsCancellationRequested)
        {
            Log.HandlerFailed(_logger, error);
        }
    }
}
