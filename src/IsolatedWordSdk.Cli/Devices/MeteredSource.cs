using System.Runtime.CompilerServices;
using IsolatedWordSdk.Streaming;

namespace IsolatedWordSdk.Cli.Devices;

/// <summary>Shows a source's level while it is read, and lets a monitor watch it.</summary>
internal sealed class MeteredSource(IAudioSource source, LevelMeter meter, InputMonitor? monitor = null) : IAudioSource
{
    public int SampleRate => source.SampleRate;

    public async IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        try
        {
            await foreach (ReadOnlyMemory<float> chunk in source.ReadAsync(cancellationToken))
            {
                monitor?.Watch(chunk.Span);
                meter.Show(chunk.Span, SampleRate);
                yield return chunk;
            }
        }
        finally
        {
            meter.Erase();
        }
    }
}
