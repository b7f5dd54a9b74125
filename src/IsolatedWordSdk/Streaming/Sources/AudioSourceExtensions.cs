using System.Runtime.CompilerServices;
using IsolatedWordSdk.Audio;
using IsolatedWordSdk.Endpointing;

namespace IsolatedWordSdk.Streaming;

/// <summary>Listens to an <see cref="IAudioSource"/>, and records takes from one.</summary>
public static class AudioSourceExtensions
{
    /// <summary>The end of a take is looked for so many times a second.</summary>
    private const int LooksInSecond = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan PauseAfterTake = TimeSpan.FromSeconds(0.7);

    /// <summary>Enough of the room is kept for training to measure its noise.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(0.25);

    /// <summary>Listens to a source until it ends, the loop is left or it is cancelled.</summary>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        IAudioSource source,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return new Listener(recognizer, source.SampleRate, channels: 1, options).ListenAsync(source, cancellationToken);
    }

    /// <summary>
    /// Listens to a source through a listener of your own, whose recogniser can be swapped meanwhile.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The listener was made for another sample rate, or for several channels.
    /// </exception>
    public static async IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Listener listener,
        IAudioSource source,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentNullException.ThrowIfNull(source);
        if (!listener.TakesMonoAt(source.SampleRate))
        {
            throw new ArgumentException(
                $"The source is mono at {source.SampleRate} Hz. Make the listener for that.",
                nameof(listener)
            );
        }

        await foreach (ReadOnlyMemory<float> chunk in source.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (RecognitionResult result in chunk.IsEmpty ? listener.Flush() : listener.Push(chunk.Span))
            {
                yield return result;
            }
        }

        foreach (RecognitionResult result in listener.Flush())
        {
            yield return result;
        }
    }

    /// <summary>
    /// Records the next word or phrase that a pause follows, trimmed for enrolling. It returns null if none comes in
    /// eight seconds.
    /// </summary>
    /// <remarks>Prompt the user just before. Beeps, music and clicks are not taken for the word.</remarks>
    /// <exception cref="IOException">The source failed, or gave only zeros, as a muted microphone does.</exception>
    public static async Task<AudioClip?> RecordTakeAsync(
        this IAudioSource source,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        int rate = source.SampleRate;
        List<float> samples = [];
        int nextLook = 0;
        await foreach (ReadOnlyMemory<float> chunk in source.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            samples.AddRange(chunk.Span);
            if (samples.Count < nextLook && !chunk.IsEmpty)
            {
                continue;
            }

            nextLook = samples.Count + rate / LooksInSecond;
            if (FindTake(samples, rate, chunk.IsEmpty ? TimeSpan.Zero : PauseAfterTake) is { } take)
            {
                return take;
            }

            if (AudioTime.Of(samples.Count, rate) >= Patience)
            {
                return samples.Exists(sample => sample != 0)
                    ? null
                    : throw new IOException(
                        "The input gives only zeros. Check that it is not muted, and that this program may use it."
                    );
            }
        }

        return FindTake(samples, rate, pause: TimeSpan.Zero);
    }

    private static AudioClip? FindTake(List<float> samples, int rate, TimeSpan pause)
    {
        var clip = AudioClip.FromSamples(samples.ToArray(), rate);
        return new EncoderEndpointer().FindSpeech(clip) is var (start, end) && clip.Duration - end >= pause
            ? clip.Slice(start - Margin, end + Margin)
            : null;
    }
}
