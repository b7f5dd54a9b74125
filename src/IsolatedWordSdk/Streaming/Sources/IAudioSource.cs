namespace IsolatedWordSdk.Streaming;

/// <summary>Live mono audio, such as a microphone, a socket, or a test's stand-in for one.</summary>
public interface IAudioSource
{
    /// <summary>Samples a second.</summary>
    int SampleRate { get; }

    /// <summary>The audio from now on, with full scale at 1. A chunk is valid until the next is asked for.</summary>
    /// <remarks>
    /// An empty chunk marks a break, as when a push-to-talk key is let go. The word before it is then reported at once.
    /// </remarks>
    IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(CancellationToken cancellationToken = default);
}
