using System.Runtime.CompilerServices;

namespace IsolatedWordSdk.Streaming;

/// <summary>
/// Listens to a whole source with <c>await foreach</c>. Leaving the loop or cancelling stops at once, without waiting
/// for speech.
/// </summary>
public static partial class ListenerExtensions
{
    /// <summary>
    /// Listens to chunks of interleaved samples, and returns each word that is heard. The listener is flushed when they
    /// end.
    /// </summary>
    public static async IAsyncEnumerable<RecognitionResult> ListenAsync(
        this Listener listener,
        IAsyncEnumerable<ReadOnlyMemory<float>> chunks,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(listener);
        ArgumentNullException.ThrowIfNull(chunks);
        await foreach (ReadOnlyMemory<float> chunk in chunks.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (RecognitionResult result in listener.Push(chunk.Span))
            {
                yield return result;
            }
        }

        foreach (RecognitionResult result in listener.Flush())
        {
            yield return result;
        }
    }
}
