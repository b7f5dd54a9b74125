namespace IsolatedWordSdk.Hosting;

/// <summary>Acts on each word that a host hears. A new handler is made for each word, in a scope of its own.</summary>
public interface IWordHandler
{
    /// <summary>Acts on a result. The next waits until this is done, and an exception is logged.</summary>
    Task HandleAsync(RecognitionResult result, CancellationToken cancellationToken);

    /// <summary>Acts on the wake word, as by showing a light. The default does nothing.</summary>
    Task HandleWokenAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Acts when the time for a command after the wake word has run out. The default does nothing.</summary>
    Task HandleWakeTimedOutAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
