using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IsolatedWordSdk.Streaming;

namespace Server;

/// <summary>A WebSocket's binary messages of 16-bit mono samples. Any other message ends them.</summary>
internal sealed class SocketAudio(WebSocket socket, int sampleRate) : IAudioSource
{
    private const int BufferBytes = 16_384;
    private const float FullScale = 32_768;

    public int SampleRate => sampleRate;

    public async IAsyncEnumerable<ReadOnlyMemory<float>> ReadAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        byte[] buffer = new byte[BufferBytes];
        int leftOver = 0;
        while (
            await socket.ReceiveAsync(buffer.AsMemory(leftOver), cancellationToken)
                is { MessageType: WebSocketMessageType.Binary } received
        )
        {
            int length = leftOver + received.Count;
            short[] samples = [.. MemoryMarshal.Cast<byte, short>(buffer.AsSpan(0, length))];

            // A read may end in the middle of a sample, whose first byte then waits for the next read.
            leftOver = length % sizeof(short);
            buffer.AsSpan(length - leftOver, leftOver).CopyTo(buffer);
            if (samples.Length > 0)
            {
                yield return Array.ConvertAll(samples, sample => sample / FullScale);
            }
        }
    }
}
