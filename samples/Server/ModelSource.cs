using IsolatedWordSdk;
using Microsoft.Win32.SafeHandles;

namespace Server;

/// <summary>
/// The one recogniser that all requests share. When its file changes, a new one takes over, and running requests finish
/// on the old.
/// </summary>
internal sealed partial class ModelSource : BackgroundService
{
    private static readonly TimeSpan PollingInterval = TimeSpan.FromSeconds(1);

    private readonly string? _path;
    private readonly ILogger _logger;
    private volatile Recognizer _current;
    private DateTime _loaded;

    public ModelSource(IConfiguration configuration, ILogger<ModelSource> logger)
    {
        _path = configuration["model"];
        _logger = logger;
        _current = _path is null ? BuildDemo() : Load(_path);
    }

    public Recognizer Current => _current;

    /// <summary>Polling also works on network and container volumes, which send no change events.</summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (_path is null)
        {
            return;
        }

        using var timer = new PeriodicTimer(PollingInterval);
        string? lastProblem = null;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (TimeWritten(_path) != _loaded)
                {
                    _current = Load(_path);
                }

                lastProblem = null;
            }
            catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
            {
                // The file may only be busy, so it is tried again.
                if (error.Message != lastProblem)
                {
                    LogKept(_logger, error.Message);
                }

                lastProblem = error.Message;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The earlier model stays in use. {Problem}")]
    private static partial void LogKept(ILogger logger, string problem);

    private static Recognizer BuildDemo()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "demo", "enroll");
        return new RecognizerBuilder().EnrollFolder(folder).Build();
    }

    /// <summary>The open file is asked, since its path may be a link that has a time of its own.</summary>
    private static DateTime TimeWritten(string path)
    {
        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return File.GetLastWriteTimeUtc(file);
    }

    private Recognizer Load(string path)
    {
        DateTime written = TimeWritten(path);
        var recognizer = Recognizer.Load(path);
        _loaded = written;
        return recognizer;
    }
}
