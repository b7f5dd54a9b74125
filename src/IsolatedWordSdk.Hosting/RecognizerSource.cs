using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Win32.SafeHandles;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// The one recogniser that a host shares. When its file changes a new one takes over, and running calls finish on the
/// old. Thread-safe.
/// </summary>
public sealed class RecognizerSource : IRecognizer
{
    private readonly IOptionsMonitor<IsolatedWordOptions> _options;
    private readonly IStage[] _customStages;
    private readonly ILogger _logger;
    private volatile Loaded _loaded;

    internal RecognizerSource(
        IOptionsMonitor<IsolatedWordOptions> options,
        IEnumerable<IStage> customStages,
        ILogger logger
    )
    {
        _options = options;
        _customStages = [.. customStages];
        _logger = logger;
        _loaded = Load(options.CurrentValue);
    }

    /// <summary>The recogniser of the moment.</summary>
    public Recognizer Current => _loaded.Recognizer;

    /// <inheritdoc/>
    public ImmutableArray<string> Words => Current.Words;

    /// <inheritdoc/>
    public RecognitionResult Recognize(AudioClip clip, int alternatives = 5) => Current.Recognize(clip, alternatives);

    /// <summary>The words in a source, by the configured options and whichever recogniser is the current one.</summary>
    public async IAsyncEnumerable<RecognitionResult> ListenAsync(
        IAudioSource source,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        Loaded used = _loaded;
        Listener listener = used.CreateListener(source.SampleRate);
        TimeSpan origin = TimeSpan.Zero;

        RecognitionResult InStream(RecognitionResult result) =>
            result with
            {
                Start = origin + result.Start,
                End = origin + result.End,
            };

        await foreach (ReadOnlyMemory<float> chunk in source.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            Loaded latest = _loaded;
            if (latest.Recognizer.SampleRate != used.Recognizer.SampleRate || latest.Listening != used.Listening)
            {
                foreach (RecognitionResult result in listener.Flush())
                {
                    yield return InStream(result);
                }

                origin += listener.Position;
                listener = latest.CreateListener(source.SampleRate);
            }
            else if (latest != used)
            {
                listener.Recognizer = latest.Recognizer;
            }

            used = latest;
            foreach (RecognitionResult result in chunk.IsEmpty ? listener.Flush() : listener.Push(chunk.Span))
            {
                yield return InStream(result);
            }
        }

        foreach (RecognitionResult result in listener.Flush())
        {
            yield return InStream(result);
        }
    }

    /// <summary>
    /// Opens the model again if it or the options have changed. If that throws, the earlier one stays.
    /// </summary>
    internal void Refresh()
    {
        IsolatedWordOptions options = _options.CurrentValue;
        if (options != _loaded.Options || TimeWritten(PathIn(options)) != _loaded.Written)
        {
            _loaded = Load(options);
        }
    }

    private static string PathIn(IsolatedWordOptions options) =>
        string.IsNullOrEmpty(options.Model)
            ? throw new InvalidOperationException(
                "The setting 'Model' is missing. Set it to the path of a saved model."
            )
            : options.Model;

    /// <summary>
    /// The open file is asked, since its path may be a link that has a time of its own. Null if there is no file.
    /// </summary>
    private static DateTime? TimeWritten(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return File.GetLastWriteTimeUtc(file);
    }

    private Loaded Load(IsolatedWordOptions options)
    {
        string path = PathIn(options);
        DateTime? written = TimeWritten(path);
        Recognizer recognizer = Directory.Exists(path)
            ? new RecognizerBuilder().EnrollFolder(path).Build()
            : Recognizer.Load(path, _customStages);
        if (options.Sensitivity is { } sensitivity)
        {
            recognizer = recognizer.WithSensitivity(sensitivity);
        }

        if (options.ActiveWords.Count > 0)
        {
            recognizer = recognizer.WithActiveWords(options.ActiveWords);
        }

        var loaded = new Loaded(recognizer, options, options.ToListenerOptions(), written);

        // A model that cannot be listened with in this way is refused now, and not in the middle of a stream.
        loaded.CreateListener(recognizer.SampleRate);
        Log.Loaded(_logger, path, recognizer.Words.Length);
        return loaded;
    }

    private sealed record Loaded(
        Recognizer Recognizer,
        IsolatedWordOptions Options,
        ListenerOptions Listening,
        DateTime? Written
    )
    {
        public Listener CreateListener(int sampleRate) => new(Recognizer, sampleRate, channels: 1, Listening);
    }
}
