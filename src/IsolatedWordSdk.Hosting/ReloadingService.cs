using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// Keeps the recogniser up to date. It polls, since network and container volumes send no change events.
/// </summary>
internal sealed class ReloadingService(
    RecognizerSource source,
    ILogger<RecognizerSource> logger,
    IConfiguration? configuration = null
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly LinkedSettings _settings = new(configuration);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        string? lastProblem = null;
        while (await timer.WaitForNextTickAsync(stoppingToken).ConfigureAwait(false))
        {
            // A file that is busy is tried again, but the same problem is logged once.
            string? problem = TryRefresh();
            if (problem is not null && problem != lastProblem)
            {
                Log.Kept(logger, problem);
            }

            lastProblem = problem;
        }
    }

    private string? TryRefresh()
    {
        try
        {
            _settings.Refresh();
            source.Refresh();
            return null;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InvalidOperationException
                        or FormatException
            )
        {
            return error.Message;
        }
    }
}
