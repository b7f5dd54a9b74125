using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// Keeps the recogniser up to date. It polls, since network and container volumes send no change events.
/// </summary>
internal sealed class ReloadingService(RecognizerSource source, ILogger<RecognizerSource> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        string? lastProblem = null;
        while (await timer.WaitForNextTickAsync(stoppingToken).ConfigureAwait(false))
        {
            // The file may only be busy, so it is tried again, but the same problem is logged once.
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
            )
        {
            return error.Message;
        }
    }
}
