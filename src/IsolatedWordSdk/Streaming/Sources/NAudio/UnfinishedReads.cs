using System.Runtime.CompilerServices;
using NAudio.Wave;

namespace IsolatedWordSdk.Streaming;

/// <summary>Reads NAudio's sources on another thread, and never on two at once. Thread-safe.</summary>
/// <remarks>
/// A read cannot be cancelled. One that is under way is waited for briefly, and whoever listens to that source next gets
/// its samples.
/// </remarks>
internal static class UnfinishedReads
{
    /// <summary>Long enough for any source that is not stalled.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private static readonly ConditionalWeakTable<ISampleProvider, Task<ReadOnlyMemory<float>>> Abandoned = [];

    /// <summary>The source's next samples, or none at its end.</summary>
    public static async Task<ReadOnlyMemory<float>> ReadAsync(
        ISampleProvider source,
        float[] buffer,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (!Abandoned.Remove(source, out Task<ReadOnlyMemory<float>>? reading))
        {
            reading = Task.Run(() => Read(source, buffer), CancellationToken.None);
        }

        try
        {
            return await reading.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            Abandoned.AddOrUpdate(source, reading);
            await Task.WhenAny(reading, Task.Delay(Patience, CancellationToken.None)).ConfigureAwait(false);
            throw;
        }
    }

    private static ReadOnlyMemory<float> Read(ISampleProvider source, float[] buffer) =>
        buffer.AsMemory(0, Math.Max(0, source.Read(buffer)));
}
