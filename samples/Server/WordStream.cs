using System.Net.WebSockets;
using System.Runtime.InteropServices;
using System.Text.Json;
using IsolatedWordSdk;
using IsolatedWordSdk.Streaming;

namespace Server;

/// <summary>
/// One WebSocket: binary messages of 16-bit mono samples come in, and a JSON message goes out for each word.
/// </summary>
internal static class WordStream
{
    private const int BufferBytes = 16_384;

    public static async Task RunAsync(WebSocket socket, ModelSource model, int rate, CancellationToken stopping)
    {
        var listener = new Listener(model.Current, rate);
        byte[] buffer = new byte[BufferBytes];
        int leftOver = 0;
        try
        {
            while (true)
            {
                ValueWebSocketReceiveResult received = await socket.ReceiveAsync(buffer.AsMemory(leftOver), stopping);
                if (received.MessageType != WebSocketMessageType.Binary)
                {
                    break;
                }

                UseLatestModel(listener, model);

                int length = leftOver + received.Count;
                ReadOnlySpan<short> samples = MemoryMarshal.Cast<byte, short>(buffer.AsSpan(0, length));
                await SendAsync(socket, listener.Push(samples), stopping);

                // A read may end in the middle of a sample, whose first byte then waits for the next read.
                leftOver = length % sizeof(short);
                if (leftOver > 0)
                {
                    buffer[0] = buffer[length - 1];
                }
            }

            await SendAsync(socket, listener.Flush(), stopping);
            await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, statusDescription: null, stopping);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The client has gone or the server is stopping, so there is nobody to tell.
        }
    }

    /// <summary>A model for another sample rate needs a new listener, so it serves only new streams.</summary>
    private static void UseLatestModel(Listener listener, ModelSource model)
    {
        Recognizer latest = model.Current;
        if (latest.SampleRate == listener.Recognizer.SampleRate)
        {
            listener.Recognizer = latest;
        }
    }

    private static async Task SendAsync(
        WebSocket socket,
        IEnumerable<RecognitionResult> results,
        CancellationToken stopping
    )
    {
        foreach (RecognitionResult result in results)
        {
            byte[] json = JsonSerializer.SerializeToUtf8Bytes(Answer.Of(result), JsonSerializerOptions.Web);
            await socket.SendAsync(json, WebSocketMessageType.Text, endOfMessage: true, stopping);
        }
    }
}
