using System.Runtime.CompilerServices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk;

/// <summary>Listens to a microphone, and records takes from one.</summary>
public static class MicrophoneExtensions
{
    /// <summary>
    /// Listens to the system's default microphone, and returns each word that is heard. Leave the loop or cancel to
    /// stop.
    /// </summary>
    /// <remarks>
    /// To choose the device, show its level or pause it, open a <see cref="Microphone"/> and listen to that.
    /// </remarks>
    /// <exception cref="IOException">There is no microphone, or it has been lost.</exception>
    public static async IAsyncEnumerable<RecognitionResult> ListenToMicrophoneAsync(
        this Recognizer recognizer,
        ListenerOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(recognizer);
        using var microphone = Microphone.Open();
        await foreach (
            RecognitionResult result in recognizer
                .ListenAsync(microphone, options, cancellationToken)
                .ConfigureAwait(false)
        )
        {
            yield return result;
        }
    }

    /// <summary>Listens to an open microphone until it is disposed, the loop is left or it is cancelled.</summary>
    /// <exception cref="IOException">The microphone has been lost.</exception>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Recognizer recognizer,
        Microphone microphone,
        ListenerOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AudioSourceExtensions.ListenAsync(recognizer, microphone, options, cancellationToken);

    /// <inheritdoc cref="AudioSourceExtensions.ListenAsync(Listener, IAudioSource, CancellationToken)"/>
    public static IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Listener listener,
        Microphone microphone,
        CancellationToken cancellationToken = default
    ) => AudioSourceExtensions.ListenAsync(listener, microphone, cancellationToken);

    /// <inheritdoc cref="AudioSourceExtensions.RecordTakeAsync"/>
    public static Task<AudioClip?> RecordTakeAsync(
        this Microphone microphone,
        CancellationToken cancellationToken = default
    ) => AudioSourceExtensions.RecordTakeAsync(microphone, cancellationToken);
}
