using System.Runtime.CompilerServices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk;

/// <summary>Listens to the default microphone.</summary>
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
}
