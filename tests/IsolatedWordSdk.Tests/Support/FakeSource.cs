using System.Runtime.CompilerServices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>
/// Audio as a live source, in chunks of 10 ms. Each reading goes on where the last stopped, and an empty part is a
/// break.
/// </summary>
internal sealed class FakeSource(params float[][] parts) : IAudioSource
{
    private readonly Queue<float[]> _chunks = new(
        parts.SelectMany(part => part.Chunk(Track.Rate / 100).DefaultIfEmpty([]))
    );

    public int SampleRate => Track.Rate;

    public async IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        await Task.Yield();
        while (_chunks.TryDequeue(out float[] chunk))
        {
            yield return chunk;
        }
    }
}
