using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using IsolatedWordSdk.Streaming;
using Microsoft.Extensions.Options;

namespace IsolatedWordSdk.Hosting;

/// <summary>
/// The one recogniser that a host shares. When its file changes a new one takes over, and running calls finish on the
/// old. Thread-safe.
/// </summary>
public sealed class RecognizerSource : IRecognizer
{
    private readonly IOptionsMonitor<IsolatedWordOptions> _options;
    private readonly ModelLoader _loader;
    private volatile Configured _configured;

    internal RecognizerSource(IOptionsMonitor<IsolatedWordOptions> options, ModelLoader loader)
    {
        _options = options;
        _loader = loader;
        _configured = loader.LoadIfChanged(options.CurrentValue)!;
    }

    /// <summary>The recogniser that is in use now.</summary>
    public Recognizer Current => _configured.Recognizer;

    /// <inheritdoc/>
    public ImmutableArray<string> Words => Current.Words;

    /// <inheritdoc/>
    public RecognitionResult Recognize(AudioClip clip, int alternatives = 5) => Current.Recognize(clip, alternatives);

    /// <summary>Listens to a source with the configured options, and follows each change of the recogniser.</summary>
    public async IAsyncEnumerable<RecognitionResult> ListenAsync(
        IAudioSource source,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        await foreach (Heard heard in HearAsync(source, cancellationToken).ConfigureAwait(false))
        {
            if (heard.Result is { } result)
            {
                yield return result;
            }
        }
    }

    /// <summary>The same, and between the words each waking and its end.</summary>
    internal async IAsyncEnumerable<Heard> HearAsync(
        IAudioSource source,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var listening = new FollowingListener(_configured, source.SampleRate);
        await foreach (ReadOnlyMemory<float> chunk in source.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            listening.Follow(_configured);
            foreach (Heard heard in chunk.IsEmpty ? listening.Flush() : listening.Push(chunk.Span))
            {
                yield return heard;
            }
        }

        foreach (Heard heard in listening.Flush())
        {
            yield return heard;
        }
    }

    /// <summary>
    /// Opens the model again if it or the options have changed. If that throws, the earlier one stays.
    /// </summary>
    internal void Refresh()
    {
        if (_loader.LoadIfChanged(_options.CurrentValue) is { } changed)
        {
            _configured = changed;
        }
    }
}
